package io.github.unflat.builder.internal.english;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a property reads in a sentence, to judge by its words.
 *
 * @param verb such as "flows into"; empty if the property is a noun, and so follows "has a"
 * @param noun what its values are called; may be empty after a verb
 * @param isVague whether the noun is only a stand-in, so that any other name is better
 */
record PropertyPhrase(String verb, String noun, boolean isVague) {
  private static final String PREPOSITION = "(?:in|into|at|by|to|on|from|with|through)";
  private static final Pattern VERB_AND_NOUN =
      Pattern.compile("((?:(?:is|was) )?(?:\\w+(?:[^sui]s|ed) )?" + PREPOSITION + "|of) (.+)");
  private static final Pattern VERB =
      Pattern.compile("(is|was) .*|(.* )?(of|for|as|" + PREPOSITION + ")");
  private static final Pattern CONJUGATED = Pattern.compile("(is|was|\\w+[^s]s) .*");

  /** "encompassed" and "knows" cannot follow "a". */
  private static final Pattern NO_NOUN = Pattern.compile("\\p{Ll}{2,}([^e]ed|[^suia]s)");

  static PropertyPhrase of(String words) {
    Matcher both = VERB_AND_NOUN.matcher(words);
    if (both.matches() && !VERB.matcher(both.group(2)).matches()) {
      return new PropertyPhrase(conjugated(both.group(1)), both.group(2), false);
    } else if (VERB.matcher(words).matches()) {
      return new PropertyPhrase(conjugated(words), "", true);
    }
    boolean isVague = NO_NOUN.matcher(words).matches();
    return new PropertyPhrase("", isVague ? words + " value" : words, isVague);
  }

  /** "flows into" as it is, and "located in" as "is located in". */
  private static String conjugated(String verb) {
    return CONJUGATED.matcher(verb).matches() ? verb : "is " + verb;
  }

  boolean isVerb() {
    return !verb.isEmpty();
  }

  String negatedVerb() {
    return verb.matches("(is|was) .*") ? verb.replaceFirst(" ", " not ") : "never " + verb;
  }
}
