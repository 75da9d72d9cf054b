package dev.threadx.compiler.link;

import static java.lang.invoke.MethodHandles.dropArguments;
import static java.lang.invoke.MethodHandles.guardWithTest;

import dev.threadx.compiler.link.member.Handles;
import dev.threadx.compiler.link.member.Target;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A call site that learns the classes of its arguments. It tests for each of the first few
 * combinations in turn, and sends the rest to {@link Operation#call}. The guards run before the
 * operation does, so nothing is ever done twice.
 */
public final class InlineCache extends MutableCallSite implements Lease.Holder {
  /** Enough for two operands that are each an Integer, a Long or a Double. */
  private static final int MOST_CASES = 9;

  /** Linking costs as much as this many slow calls, and most sites are replaced before then. */
  private static final int COLD_CALLS = 1200;

  private static final MethodHandle CALL = Handles.find(Operation.class, "call", Object[].class);
  private static final MethodHandle LEARN =
      Handles.find(InlineCache.class, "learn", Object[].class);
  private static final MethodHandle IS =
      Handles.find(InlineCache.class, "is", Class.class, Object.class);
  private static final MethodHandle BOTH =
      Handles.find(InlineCache.class, "are", Class.class, Class.class, Object.class, Object.class);

  private static final MethodHandle RENEW = Handles.find(Lease.class, "renew");

  private final Probe probe;
  private final MethodHandle learn;
  private final Map<List<Class<?>>, MethodHandle> cases = new LinkedHashMap<>();

  /** Racy, since a lost count only delays linking. */
  private int calls;

  public InlineCache(MethodType type, Probe probe) {
    super(type);
    this.probe = probe;
    learn = collecting(LEARN.bindTo(this), type);
    setTarget(learn);
  }

  /** A target's handle, or else the operation's general one, as a handle of the given type. */
  public static MethodHandle adapt(
      Operation operation, @Nullable Target target, List<Class<?>> classes, MethodType type) {
    if (target == null) {
      return collecting(CALL.bindTo(operation), type);
    }
    MethodHandle handle = target.handle();
    int taken = handle.type().parameterCount();
    // Going by way of the exact box gives a plain unboxing, which needs no test of its own.
    MethodType exact = handle.type();
    for (int i = 0; i < taken; i++) {
      if (exact.parameterType(i).isPrimitive() && !type.parameterType(i).isPrimitive()) {
        exact = exact.changeParameterType(i, classes.get(i));
      }
    }
    List<Class<?>> ignored = type.parameterList().subList(taken, type.parameterCount());
    return dropArguments(handle.asType(exact), taken, ignored).asType(type);
  }

  @Nullable Object learn(@Nullable Object[] args) {
    if (calls < COLD_CALLS) {
      calls++;
    } else {
      add(probe.classesOf(args));
    }
    return probe.call(args);
  }

  @Override
  public synchronized void release() {
    cases.clear();
    calls = 0;
    setTarget(learn);
  }

  private synchronized void add(List<Class<?>> classes) {
    if (cases.size() == MOST_CASES || cases.containsKey(classes)) {
      return;
    }
    Operation operation = probe.operation();
    MethodHandle linked = adapt(operation, operation.link(classes), classes, type());
    for (Class<?> type : classes) {
      Lease lease = Lease.of(type);
      if (lease != null) {
        lease.addHolder(this);
        linked = MethodHandles.foldArguments(linked, RENEW.bindTo(lease));
      }
    }
    cases.put(classes, linked);
    // Built anew, so that the classes seen first are tested first.
    MethodHandle chain =
        cases.size() < MOST_CASES ? learn : adapt(operation, null, classes, type());
    List<Map.Entry<List<Class<?>>, MethodHandle>> all = new ArrayList<>(cases.entrySet());
    for (int i = all.size() - 1; i >= 0; i--) {
      chain = guard(all.get(i).getKey(), all.get(i).getValue(), chain);
    }
    setTarget(chain);
  }

  private MethodHandle guard(List<Class<?>> classes, MethodHandle then, MethodHandle otherwise) {
    List<Class<?>> parameters = type().parameterList();
    MethodHandle guarded = then;
    for (int i = classes.size() - 1; i >= 0; i--) {
      if (probe.isKnown(i)) {
        continue;
      }
      MethodHandle test = IS.bindTo(classes.get(i));
      // Two operands get one test: the JIT copies what follows a miss for each test that can miss.
      if (i > 0 && !probe.isKnown(i - 1)) {
        i--;
        test = MethodHandles.insertArguments(BOTH, 0, classes.get(i), classes.get(i + 1));
      }
      guarded = guardWithTest(dropArguments(test, 0, parameters.subList(0, i)), guarded, otherwise);
    }
    return guarded;
  }

  static boolean is(Class<?> type, @Nullable Object value) {
    return value == null ? type == Void.class : value.getClass() == type;
  }

  static boolean are(Class<?> first, Class<?> second, @Nullable Object a, @Nullable Object b) {
    return is(first, a) && is(second, b);
  }

  private static MethodHandle collecting(MethodHandle takesArray, MethodType type) {
    return takesArray.asCollector(Object[].class, type.parameterCount()).asType(type);
  }
}
