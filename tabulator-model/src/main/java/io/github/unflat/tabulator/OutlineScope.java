package io.github.unflat.tabulator;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.UsageException;
import io.github.unflat.document.Names;
import io.github.unflat.internal.Wording;
import io.github.unflat.option.Options;
import io.github.unflat.query.Prefixes;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Parameters;
import io.github.unflat.source.Source;
import io.github.unflat.tabulator.internal.edges.EdgeSource;
import io.github.unflat.tabulator.internal.edges.LocalEdges;
import io.github.unflat.tabulator.internal.graph.PlainGraphs;
import io.github.unflat.tabulator.internal.result.ResultGraph;
import io.github.unflat.tabulator.internal.result.RootedGraphset;
import io.github.unflat.view.Input;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.syntax.ElementData;
import org.apache.jena.sparql.syntax.ElementGroup;

/**
 * What is to be outlined, once the roots are chosen and the patterns applied.
 *
 * @param shown for people
 * @param exported for programs
 * @param result the rows that it came from, if it did
 * @param notes to be asked after the walk
 */
record OutlineScope(
    Reach shown,
    Reach exported,
    Names names,
    Optional<ResultGraph> result,
    Supplier<List<Note>> notes) {
  /** Roots, and where their edges are to be had. */
  record Reach(EdgeSource edges, List<Node> roots) {
    Reach(RootedGraphset rooted) {
      this(EdgeSource.of(rooted.graphset()), rooted.roots());
    }
  }

  static OutlineScope of(Input input, Options options) {
    if (input.hasRows()) {
      ResultGraph result = new ResultGraph(input);
      Choice choice = new Choice(options, result.prefixes());
      return new OutlineScope(
          shown(result, choice),
          choice.among(result.forPrograms()),
          result.names(),
          Optional.of(result),
          result::notes);
    }
    Source source =
        input
            .source()
            .orElseThrow(
                () ->
                    new UsageException(
                        "an outline needs --data, --store, --endpoint or --results."));
    Choice choice = new Choice(options, source.origin().prefixes());
    Names names = Names.of(source.origin()).forPeople();
    if (!choice.roots.isEmpty() && !choice.hasPatterns()) {
      Reach reach = choice.checked(EdgeSource.of(source), choice.roots);
      return new OutlineScope(
          reach, reach, names, Optional.empty(), () -> withNotes(reach.edges.notes(), names));
    } else if (!source.isLocal()) {
      return remote(source, choice, names);
    }
    Graphset data = LocalEdges.whole(source);
    if (choice.hasPatterns()) {
      Reach reach = choice.among(new RootedGraphset(data, List.copyOf(data.names())));
      return new OutlineScope(reach, reach, names, Optional.empty(), names::notes);
    }
    RootedGraphset core = new RootedGraphset(data, List.of()).atCore();
    // A core may reach some graphs only through a property, which an outline does not open.
    Reach shown = new Reach(core.reachingAll());
    return new OutlineScope(
        shown,
        options.count(OutlineView.DEPTH).isPresent() ? shown : new Reach(core),
        names,
        Optional.empty(),
        names::notes);
  }

  /** Rows are read from their first column outwards, unless the user starts somewhere else. */
  private static Reach shown(ResultGraph result, Choice choice) {
    RootedGraphset outwards = result.awayFromRoots().reachingAll();
    if (choice.roots.isEmpty() && !choice.hasPatterns()) {
      return new Reach(outwards);
    }
    Reach chosen = choice.among(result.forPeople());
    return choice.project.isEmpty() && Set.copyOf(outwards.roots()).containsAll(chosen.roots)
        ? new Reach(new RootedGraphset(outwards.graphset(), chosen.roots))
        : chosen;
  }

  /** An endpoint is never read whole: the patterns go to it as SPARQL. */
  private static OutlineScope remote(Source source, Choice choice, Names names) {
    if (!choice.hasPatterns() || choice.anywhere) {
      throw new UsageException(
          "an endpoint is too large to outline whole. Give --root IRI, a query, or --select or --project without --anywhere.");
    }
    List<Note> notes = new ArrayList<>();
    Function<NestedGraphPattern, RootedGraphset> matches =
        pattern -> {
          NestedGraphPattern named = pattern.withoutBlankNodes();
          Query query = named.toQuery(Map.of());
          if (!choice.roots.isEmpty() && named.root() instanceof Var root) {
            ElementData values =
                new ElementData(
                    List.of(root),
                    Lists.transform(choice.roots, one -> BindingFactory.binding(root, one)));
            ((ElementGroup) query.getQueryPattern()).getElements().add(0, values);
          }
          ResultGraph found = new ResultGraph(Input.of(source, SelectQuery.of(query)));
          found.notes().stream()
              .filter(note -> note.kind() == Note.Kind.PARTIAL)
              .forEach(notes::add);
          RootedGraphset graph = found.forPrograms();
          return named.root().isVariable()
              ? graph
              : new RootedGraphset(
                  graph.graphset(),
                  PlainGraphs.edgesOf(graph.graphset(), named.root()).isEmpty()
                      ? List.of()
                      : List.of(named.root()));
        };
    Optional<List<Node>> selected = choice.select.map(matches).map(RootedGraphset::roots);
    Reach reach;
    if (choice.project.isPresent()) {
      RootedGraphset graph = matches.apply(choice.project.get());
      Set<Node> roots = new LinkedHashSet<>(graph.roots());
      selected.ifPresent(some -> roots.retainAll(Set.copyOf(some)));
      reach = projected(expansions(graph.graphset(), roots).project(choice.project.get()));
    } else {
      reach = new Reach(EdgeSource.of(source), selected.orElseThrow());
    }
    return new OutlineScope(
        reach,
        reach,
        names,
        Optional.empty(),
        () -> withNotes(Iterables.concat(notes, reach.edges.notes()), names));
  }

  private static List<Note> withNotes(Iterable<Note> notes, Names names) {
    return ImmutableSet.copyOf(Iterables.concat(notes, names.notes())).asList();
  }

  private static NestedGraphs expansions(Graphset graphset, Collection<Node> roots) {
    return NestedGraphs.ofDistinct(
        roots.stream().flatMap(root -> graphset.expand(root).stream()).toList());
  }

  private static Reach projected(NestedGraphs graphs) {
    return new Reach(
        new RootedGraphset(graphs.matched(), graphs.names().stream().distinct().toList())
            .reachingAll());
  }

  /** The options that choose the roots and the edges. */
  private static final class Choice {
    final List<Node> roots;
    final Optional<NestedGraphPattern> select;
    final Optional<NestedGraphPattern> project;
    final boolean anywhere;

    Choice(Options options, Map<String, String> prefixes) {
      roots =
          options.all(OutlineView.ROOT).stream()
              .map(text -> iri(text, prefixes))
              .distinct()
              .toList();
      select =
          options
              .text(OutlineView.SELECT)
              .map(text -> PatternParser.parse(text, "--select", prefixes));
      project =
          options
              .text(OutlineView.PROJECT)
              .map(text -> PatternParser.parse(text, "--project", prefixes));
      anywhere = options.flag(OutlineView.ANYWHERE);
    }

    boolean hasPatterns() {
      return select.isPresent() || project.isPresent();
    }

    Reach among(RootedGraphset graph) {
      if (roots.isEmpty() && !hasPatterns()) {
        return new Reach(graph.reachingAll());
      }
      Graphset graphset = graph.graphset();
      List<Node> candidates =
          roots.isEmpty()
              ? graph.reachingAll().roots()
              : checked(EdgeSource.of(graphset), roots).roots;
      NestedGraphs graphs = expansions(graphset, candidates);
      if (select.isPresent()) {
        graphs = anywhere ? graphs.selectAnywhere(select.get()) : graphs.select(select.get());
      }
      return project.isEmpty()
          ? new Reach(new RootedGraphset(graphset, graphs.names()))
          : projected(
              anywhere ? graphs.projectAnywhere(project.get()) : graphs.project(project.get()));
    }

    Reach checked(EdgeSource edges, List<Node> starts) {
      Map<Node, Long> counts = edges.count(starts);
      for (Node root : starts) {
        if (counts.getOrDefault(root, 0L) == 0) {
          throw new UnflatException(
              "No triple has <%s> as its subject or object. Check --root: its case, its prefix, and any slash at its end."
                  .formatted(root.getURI()));
        }
      }
      return new Reach(edges, starts);
    }

    private static Node iri(String text, Map<String, String> prefixes) {
      String iri = text.strip();
      int colon = iri.indexOf(':');
      if (iri.startsWith("<") && iri.endsWith(">")) {
        iri = iri.substring(1, iri.length() - 1);
      } else if (colon >= 0 && !iri.startsWith("//", colon + 1)) {
        String prefix = iri.substring(0, colon);
        iri =
            prefixes.getOrDefault(prefix, Prefixes.wellKnown().getOrDefault(prefix, prefix + ":"))
                + iri.substring(colon + 1);
      }
      if (!iri.matches("(?s)[a-zA-Z][\\w+.-]*:.*") || !Parameters.isWritable(iri)) {
        throw new UsageException(
            "--root takes an IRI, in full or with a prefix of the data, not "
                + Wording.quote(text)
                + ".");
      }
      return NodeFactory.createURI(iri);
    }
  }
}
