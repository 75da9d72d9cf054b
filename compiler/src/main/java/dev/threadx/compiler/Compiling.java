package dev.threadx.compiler;

import dev.threadx.Condition;
import dev.threadx.SetupException;
import dev.threadx.Threadx;
import dev.threadx.TypeException;
import dev.threadx.compiler.emit.Generator;
import dev.threadx.compiler.link.member.Functional;
import dev.threadx.compiler.rules.IndexedMatch;
import dev.threadx.compiler.split.Splitting;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.tree.Node;
import java.io.Serializable;
import java.lang.reflect.Method;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Gives a tree a class of its own, and knows whether the generator is there to do so. */
final class Compiling {
  /** The system property for where classes cannot be generated. */
  static final String SETTING = "dev.threadx.interpret";

  static final boolean ALLOWED = !Boolean.getBoolean(SETTING);

  private static final AtomicBoolean LOADING = new AtomicBoolean();

  /**
   * Enough for the interfaces whose shells the build has made; and then Byte Buddy's builder too.
   */
  private static volatile boolean started;

  private static volatile boolean loaded;

  private Compiling() {}

  /** Whether compiling is quick by now. If not, another thread sees to it. */
  static boolean isReady() {
    if (!loaded && ALLOWED && !LOADING.getAndSet(true)) {
      Thread loader = new Thread(null, Compiling::load, "threadx-loader", 0, false);
      loader.setDaemon(true);
      loader.start();
    }
    return loaded;
  }

  /** The same for a function of this interface, which may be ready sooner. */
  static boolean isReady(Class<?> type) {
    return isReady() || (started && (type == Function.class || type == Condition.Compiled.class));
  }

  static Object ownClass(Node tree, Class<?> type, @Nullable Serializable serialForm) {
    if (!ALLOWED) {
      throw new SetupException(
          "compile() generates a class, and -D"
              + SETTING
              + "=true has turned that off. Use interpret(), or the expression itself.");
    }
    return Generator.implement(
        IndexedMatch.in(lower(tree, type), RuleCode.INSTANCE), type, serialForm, nameOf(tree));
  }

  static @Nullable String nameOf(Node tree) {
    return tree instanceof Node.Named named ? named.name() : null;
  }

  static Lambda lower(Node tree, Class<?> type) {
    Method method = methodOf(type);
    return Splitting.lower(tree, method.getParameterCount(), method.getReturnType());
  }

  static Method methodOf(Class<?> type) {
    List<Method> methods = Functional.abstractMethods(type);
    if (methods.isEmpty()) {
      throw new TypeException(
          type.getName() + " is not a functional interface: one with a single abstract method");
    }
    if (methods.get(0).getParameterCount() > 2) {
      throw new TypeException(
          type.getName() + " takes more than two arguments, and an expression has only x and y");
    }
    return methods.get(0);
  }

  /**
   * Compiles a small sample; and again, to an interface for which Byte Buddy has to make a shell.
   */
  private static void load() {
    try {
      Node sample = Threadx.x.get("key").gt(0).tree();
      ownClass(sample, Function.class, null);
      started = true;
      ownClass(sample, Predicate.class, null);
    } finally {
      // If that failed, so will the next caller, who can then report it.
      loaded = true;
    }
  }
}
