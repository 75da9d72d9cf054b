package dev.threadx.compiler;

import dev.threadx.ThreadxException;
import dev.threadx.compiler.emit.jvm.Shared;
import dev.threadx.compiler.lower.Lowering;
import dev.threadx.compiler.rules.RuleSet;
import dev.threadx.compiler.split.Splitting;
import dev.threadx.compiler.term.Term;
import dev.threadx.spi.Engine;
import dev.threadx.tree.Node;
import java.io.Serializable;
import java.lang.reflect.Method;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The trees that differ only in their constants, and the {@link Program} that they share. A literal
 * is built into that until a second value is seen in its place; from then on each call brings it.
 */
final class Shape {
  /** The first so many expressions are taken to be kept, and get classes of their own. */
  static final int OWN_CLASSES = 16;

  /** So is one that comes after a pause, which has to be twice as long each time. */
  private static final long FIRST_PAUSE = TimeUnit.MILLISECONDS.toNanos(100);

  /** After this many, no literal is built in, so that a shape's classes are few. */
  private static final int MOST_REVISIONS = 3;

  record Key(Node template, Splitting.Part part, Class<?> type) {}

  final int nodes;
  private final Key key;
  private volatile @Nullable Revision latest;

  // Racy, since a lost count costs one class.
  private int compiles;
  private int directUses;
  private int variants;
  private long lastCompile;
  private long pause = FIRST_PAUSE;

  Shape(Key key, int nodes) {
    this.key = key;
    this.nodes = nodes;
  }

  /** Counts a shape that is this one with its keys filled in, unless there are so many. */
  boolean admitsVariant(int most) {
    return variants < most && ++variants > 0;
  }

  /** Counts a compile, and says whether its function is likely to be kept. */
  private boolean earnsOwnClass() {
    long now = System.nanoTime();
    long idle = now - lastCompile;
    // Written seldom, since all threads that compile in place come through here.
    if (idle > FIRST_PAUSE / 8 || idle < 0) {
      lastCompile = now;
    }
    if (compiles < OWN_CLASSES) {
      compiles++;
      return true;
    }
    if (idle > pause) {
      pause *= 2;
      return true;
    }
    return false;
  }

  /** Only code of its own knows which keys of JSON the rules read. */
  private static boolean holdsRules(Object[] constants) {
    for (Object constant : constants) {
      if (constant instanceof RuleSet) {
        return true;
      }
    }
    return false;
  }

  Engine.Code codeFor(Object[] constants) {
    Revision revision = latest;
    if (revision == null || !revision.serves(constants)) {
      revision = new Revision(revision, constants);
      latest = revision;
    }
    return revision;
  }

  private final class Revision implements Engine.Code, Shared.Promoter {
    private final int number;

    /** The literals that are in the code, and null for the constants that calls bring. */
    private final @Nullable Object[] builtIn;

    private volatile @Nullable Program program;

    Revision(@Nullable Revision old, Object[] constants) {
      number = old == null ? 0 : old.number + 1;
      builtIn = new Object[constants.length];
      for (int i = 0; i < constants.length && number < MOST_REVISIONS; i++) {
        boolean steady =
            Outline.isLiteral(constants[i]) && (old == null || constants[i].equals(old.builtIn[i]));
        builtIn[i] = steady ? constants[i] : null;
      }
    }

    @Override
    public boolean serves(Object[] constants) {
      for (int i = 0; i < constants.length; i++) {
        Object own = builtIn[i];
        if (own != null && !own.equals(constants[i])) {
          return false;
        }
      }
      return true;
    }

    @Override
    public @Nullable Object run(@Nullable Object x, Object[] constants) {
      Program own = program(constants);
      Shared code = own.compiledIfHot();
      return code != null ? code.runShared(x, constants) : own.interpret(x, null, constants);
    }

    @Override
    public Object compile(Object[] constants, Engine.Origin origin) {
      if (holdsRules(constants) || earnsOwnClass()) {
        return Compiling.ownClass(origin.tree(), key.type, (Serializable) origin);
      }
      return program(constants).compiled().forConstants(constants, origin, this);
    }

    @Override
    public @Nullable Object bind(Object[] constants, Engine.Origin origin) {
      Shared code = directUses < OWN_CLASSES ? null : program(constants).compiledIfHot();
      return code == null ? null : code.forConstants(constants, origin, this);
    }

    @Override
    public BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> cold(
        Object[] constants, Engine.Origin origin) {
      Program shared = program(constants);
      boolean kept = directUses < OWN_CLASSES || holdsRules(constants);
      directUses += directUses < OWN_CLASSES ? 1 : 0;
      long[] calls = {0};
      return (x, y) -> {
        if (++calls[0] >= Program.HOT && Compiling.isReady(key.type)) {
          calls[0] = 0;
          if (kept) {
            promote(origin);
          } else {
            origin.use(shared.compiled().forConstants(constants, origin, this));
          }
        }
        return shared.interpret(x, y, constants);
      };
    }

    @Override
    public Object promote(Engine.Origin origin) {
      Object function = Compiling.ownClass(origin.tree(), key.type, null);
      origin.use(function);
      return function;
    }

    private Program program(Object[] constants) {
      Program known = program;
      return known != null ? known : lower(constants);
    }

    private Program lower(Object[] constants) {
      Program fresh;
      try {
        fresh = new Program(lowered(builtIn), key.type, Compiling.nameOf(key.template));
      } catch (ThreadxException mistake) {
        // Its message shows the blanks, so it is raised again from the tree as it was written.
        lowered(constants);
        throw mistake;
      }
      program = fresh;
      return fresh;
    }

    private Term.Lambda lowered(@Nullable Object[] values) {
      Method method = Compiling.methodOf(key.type);
      return Splitting.lower(
          Lowering.unshared(Outline.fill(key.template, values)),
          key.part,
          method.getParameterCount(),
          method.getReturnType(),
          null);
    }
  }
}
