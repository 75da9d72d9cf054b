package dev.threadx.compiler.lower;

import dev.threadx.Failure;
import dev.threadx.Trace;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.Traits;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.tree.Node;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Has the interpreter note the value of each node, and makes a {@link Trace} of the notes. */
public final class Tracer {
  /** The times say which values belong together, where a node is evaluated for many elements. */
  private record Note(@Nullable Object value, long time, long timeBefore) {}

  private final IdentityHashMap<Node, Note> notes = new IdentityHashMap<>();

  /** The conditions of a map of rules that is written in place; and the traces of other rules. */
  private final IdentityHashMap<Node, String> ruleNames = new IdentityHashMap<>();

  private final IdentityHashMap<Node, Map<String, Trace>> rules = new IdentityHashMap<>();
  private long time;

  void nameRule(Node condition, String name) {
    ruleNames.put(condition, name);
  }

  /** Keeps the traces of the step's rules for the last input. */
  MatchOp.Observer observing(Node step) {
    Map<String, Trace> traces = rules.computeIfAbsent(step, unused -> new LinkedHashMap<>());
    return (name, rule, input) -> {
      // Each input starts with the same rule.
      if (traces.containsKey(name)) {
        traces.clear();
      }
      try {
        Trace trace = rule.trace(input);
        traces.put(name, named(name, trace));
        return Boolean.TRUE.equals(trace.value());
      } catch (RuntimeException e) {
        traces.put(
            name,
            new Trace(
                new Node.Named(name, rule.tree()),
                new Failure(input, String.valueOf(e.getMessage()), e),
                List.of()));
        throw e;
      }
    };
  }

  private static Trace named(String name, Trace rule) {
    return new Trace(new Node.Named(name, rule.node()), rule.value(), List.of(rule));
  }

  /** Lazy stages stay as they are, so that they fuse and fail as they do untraced. */
  Term around(Node node, Term term, Site site) {
    Term last = term;
    while (last instanceof Term.Block block) {
      last = block.result();
    }
    if (node instanceof Node.Const
        || node instanceof Node.Marked
        || (last instanceof Term.Loop loop && loop.fold() == null)) {
      return term;
    }
    Class<?> result = Terms.isBoolean(term) ? boolean.class : Object.class;
    Operation noting =
        new Operation("trace", 0) {
          @Override
          protected Traits findTraits() {
            return new Traits(Traits.Effect.CALLS, false, result, false);
          }

          @Override
          protected @Nullable Object apply(@Nullable Object[] args) {
            if (!(args[0] instanceof Marker)) {
              Note last = notes.get(node);
              notes.put(node, new Note(args[0], ++time, last == null ? 0 : last.time));
            }
            return args[0];
          }
        };
    return new Apply(noting, List.of(term), site);
  }

  /** {@code tree} is the very one that was lowered. */
  public Trace finish(Node tree, @Nullable Object result) {
    return tree instanceof Node.Marked marked
        ? finish(marked.body(), result)
        : new Trace(tree, result, parts(tree, 0));
  }

  private List<Trace> parts(Node node, long since) {
    List<Trace> parts = new ArrayList<>(rules.getOrDefault(node, Map.of()).values());
    for (Node child : node.children()) {
      Note note = notes.get(child);
      String rule = ruleNames.get(child);
      List<Trace> own =
          note == null
              ? parts(child, since)
              : note.time > since
                  ? List.of(
                      new Trace(child, note.value, parts(child, Math.max(since, note.timeBefore))))
                  : List.of();
      own.forEach(part -> parts.add(rule == null ? part : named(rule, part)));
    }
    return parts;
  }
}
