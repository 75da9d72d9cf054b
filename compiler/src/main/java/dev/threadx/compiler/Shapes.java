package dev.threadx.compiler;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.threadx.ThreadxException;
import dev.threadx.compiler.lower.Implied;
import dev.threadx.compiler.lower.Lowering;
import dev.threadx.compiler.split.Splitting;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.value.adapt.PerClass;
import dev.threadx.compiler.value.error.Blank;
import dev.threadx.tree.DeclaredType;
import dev.threadx.tree.Node;
import dev.threadx.tree.Selector;
import dev.threadx.tree.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Shares one {@link Program} among trees that differ only in their constants. A literal is built
 * into the code until a second value is seen in its place; from then on each call brings it.
 */
final class Shapes {
  /** In nodes, roughly. */
  private static final int CAPACITY = 100_000;

  private static final int WEIGHT_OF_A_SHAPE = 50;
  private static final int LONGEST_BUILT_IN_STRING = 200;

  /** After this many, no literal is built in, so that a shape's classes are few. */
  private static final int MOST_REVISIONS = 3;

  private record Key(Node template, Splitting.Part part, Class<?> result, int constants) {
    Term.Lambda lower(Node tree) {
      return Splitting.lower(Lowering.unshared(tree), part, 1, result, null);
    }
  }

  /** {@code builtIn} has the literals that are in the code, and null for those that calls bring. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Revision(Program program, @Nullable Object[] builtIn, int number) {
    boolean serves(Object[] constants) {
      for (int i = 0; i < constants.length; i++) {
        if (builtIn[i] != null && !builtIn[i].equals(constants[i])) {
          return false;
        }
      }
      return true;
    }
  }

  /**
   * A tree that names a class of another loader is kept with that class, and goes when it does. All
   * others are under {@code Object}.
   */
  private final PerClass<Cache<Key, Revision>> caches =
      new PerClass<>(
          unused ->
              Caffeine.newBuilder()
                  .maximumWeight(CAPACITY)
                  .<Key, Revision>weigher(
                      (key, revision) -> Math.min(WEIGHT_OF_A_SHAPE + key.constants, CAPACITY / 10))
                  .softValues()
                  .executor(Runnable::run)
                  .build());

  /** The tree as a function, whose result converts to the given type. */
  Function<@Nullable Object, ?> prepare(Node tree, Splitting.Part part, Class<?> result) {
    List<Object> found = new ArrayList<>();
    List<Class<?>> named = new ArrayList<>();
    Node template = blank(tree, found, named);
    Cache<Key, Revision> revisions = caches.get(named.isEmpty() ? Object.class : named.get(0));
    Object[] constants = found.toArray();
    Key key = new Key(template, part, result, constants.length);
    Revision revision = revisions.getIfPresent(key);
    if (revision == null || !revision.serves(constants)) {
      revision = revise(key, revision, constants);
      revisions.put(key, revision);
    }
    Program program = revision.program;
    return x -> program.run(x, constants);
  }

  private static Revision revise(Key key, @Nullable Revision old, Object[] constants) {
    int number = old == null ? 0 : old.number + 1;
    @Nullable Object[] builtIn = new Object[constants.length];
    for (int i = 0; i < constants.length && number < MOST_REVISIONS; i++) {
      boolean steady =
          isLiteral(constants[i]) && (old == null || constants[i].equals(old.builtIn[i]));
      builtIn[i] = steady ? constants[i] : null;
    }
    Node tree =
        Trees.rewrite(
            key.template,
            node ->
                node instanceof Node.Const c
                        && c.value() instanceof Blank blank
                        && builtIn[blank.index()] != null
                    ? new Node.Const(builtIn[blank.index()])
                    : node);
    try {
      return new Revision(new Program(key.lower(tree)), builtIn, number);
    } catch (ThreadxException mistake) {
      // Its message shows the blanks, so it is raised again from the tree as it was written.
      key.lower(Trees.rewrite(tree, node -> fill(node, constants)));
      throw mistake;
    }
  }

  private static Node fill(Node node, Object[] constants) {
    return node instanceof Node.Const c && c.value() instanceof Blank blank
        ? new Node.Const(constants[blank.index()])
        : node;
  }

  private static void addDroppable(DeclaredType type, List<Class<?>> named) {
    if (PerClass.isDroppable(type.raw())) {
      named.add(type.raw());
    }
    type.arguments().forEach(argument -> addDroppable(argument, named));
  }

  private static Node blank(Node node, List<Object> found, List<Class<?>> named) {
    DeclaredType declared =
        node instanceof Node.Cast cast
            ? cast.type()
            : node instanceof Node.Parsed text
                ? text.input()
                : node instanceof Node.Type owner ? DeclaredType.of(owner.type()) : null;
    if (declared != null) {
      addDroppable(declared, named);
    }
    if (node instanceof Node.Const constant && constant.value() != null) {
      Class<?> type = constant.value().getClass();
      boolean typed = isLiteral(constant.value()) || type == String.class;
      found.add(constant.value());
      return new Node.Const(
          new Blank(found.size() - 1, typed ? type : Object.class, type.getName()));
    }
    // The name of a static field is no value: it is looked up before anything runs.
    Node kept =
        node instanceof Node.Path path
                && path.root() instanceof Node.Type
                && path.selectors().get(0).kind() == Selector.Kind.AT
            ? path.selectors().get(0).args().get(0)
            : null;
    return Implied.in(node).map(child -> child.equals(kept) ? child : blank(child, found, named));
  }

  private static boolean isLiteral(Object value) {
    return value instanceof Integer
        || value instanceof Long
        || value instanceof Double
        || value instanceof Boolean
        || (value instanceof String text && text.length() <= LONGEST_BUILT_IN_STRING);
  }
}
