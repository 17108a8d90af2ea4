package io.github.unflat.tabulator;

import static io.github.unflat.tabulator.Terms.turtle;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.query.SelectQuery;
import io.github.unflat.source.Source;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Rows;
import io.github.unflat.tabulator.internal.result.ResultGraph;
import io.github.unflat.view.Input;
import java.util.Set;
import org.apache.jena.graph.Triple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The graph of a result holds just the triples that its rows matched. */
class ResultGraphTest {
  private static final Source DATA =
      Source.of(
          turtle(
              """
              :f :director :ann ; :writer :bob ; :cast :role1 ; a :Film .
              :g :director :bob ; a :Film, :Classic .
              :role1 :actor :cy . :cy :knows :dee . :dee :knows :eve .
              """));

  private static SelectQuery query(String text) {
    return SelectQuery.parse("PREFIX : <" + Terms.NS + "> " + text);
  }

  private static Set<Triple> triples(Input input) {
    return new ResultGraph(input).forPrograms().graphset().toRdf().find().toSet();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          SELECT * { ?f :director ?p OPTIONAL { ?f :writer ?w } }            # :f :director :ann; :writer :bob. :g :director :bob. # =
          SELECT * { ?f :director ?p OPTIONAL { ?f a :Classic } }            # :f :director :ann. :g :director :bob; a :Classic.   # :f :director :ann. :g :director :bob.
          SELECT * { { ?f :director ?p } UNION { ?f :writer ?p } }           # :f :director :ann; :writer :bob. :g :director :bob. # ''
          SELECT * { { ?f :director ?p } UNION { ?f :writer ?w } }           # :f :director :ann; :writer :bob. :g :director :bob. # =
          SELECT * { ?f :director|:writer ?p }                               # :f :director :ann; :writer :bob. :g :director :bob. # ''
          SELECT * { ?p ^:writer ?f }                                        # :f :writer :bob.                                    # =
          SELECT * { ?f :cast/:actor ?a }                                    # :f :cast :role1. :role1 :actor :cy.                 # ''
          SELECT ?f ?a { ?f :cast [ :actor ?a ] }                            # :f :cast :role1. :role1 :actor :cy.                 # ''
          SELECT ?f { ?f a :Film ; :writer ?hidden }                         # :f a :Film; :writer :bob.                           # :f a :Film.
          SELECT * { ?a :knows+ ?b }                                         # ''                                                  # =
          SELECT * { ?f a :Film MINUS { ?f a :Classic } }                    # :f a :Film.                                         # =
          SELECT * { ?f a :Film FILTER NOT EXISTS { ?f :writer :bob } }      # :g a :Film.                                         # =
          SELECT * { ?f a :Film OPTIONAL { ?f :writer ?p } OPTIONAL { ?f :director ?p } } # :f a :Film; :writer :bob. :g a :Film; :director :bob. # :f a :Film. :g a :Film.
          SELECT * { ?f a :Film OPTIONAL { ?f :writer ?p } } VALUES ?p { :bob } # :f a :Film; :writer :bob. :g a :Film.            # :f a :Film. :g a :Film.
          SELECT * { ?f :writer ?p { SELECT ?f { ?f :director ?p } } }       # :f :writer :bob.                                    # =
          SELECT (COUNT(*) AS ?n) { :f a :Classic }                          # ''                                                  # =
          SELECT ?f (SAMPLE(?p) AS ?q) { ?f a :Classic; :director ?p } GROUP BY ?f # :g a :Classic.                                # =
          SELECT DISTINCT ?f { ?f a :Film; ?any ?thing } ORDER BY ?f LIMIT 2 # :f a :Film. :g a :Film.                             # =
          SELECT * { :f ?p :ann }                                            # :f :director :ann.                                  # =
          """)
  void onlyMatchedTriplesAreKept(String text, String withTheData, String fromRowsAlone) {
    assertThat(triples(Input.of(DATA, query(text)))).isEqualTo(turtle(withTheData).find().toSet());
    assertThat(triples(Input.of(DATA.select(query(text)))))
        .isEqualTo(turtle(fromRowsAlone.equals("=") ? withTheData : fromRowsAlone).find().toSet());
  }

  @Test
  void theCallersQueryIsLeftAsItWas() {
    SelectQuery query =
        query("SELECT ?f { ?f :cast [] { SELECT ?f { ?f a :Film OPTIONAL { ?f a :Classic } } } }");
    String before = query.requireSyntax().toString();
    assertThat(triples(Input.of(DATA, query))).hasSize(2);
    assertThat(query.requireSyntax()).hasToString(before);
  }

  @Test
  void withoutAQueryTheColumnsAreTheProperties() {
    Rows rows =
        DATA.select(query("SELECT ?f ?who { ?f :writer ?who }")).withOrigin(Origin.unknown());
    assertThat(triples(Input.of(rows)))
        .isEqualTo(turtle(":f <urn:unflat:column:who> :bob .").find().toSet());
  }
}
