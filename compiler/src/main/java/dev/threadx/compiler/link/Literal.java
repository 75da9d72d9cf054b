package dev.threadx.compiler.link;

import dev.threadx.compiler.library.scalar.Intrinsics;
import dev.threadx.compiler.link.member.Handles;
import dev.threadx.compiler.link.member.Target;
import dev.threadx.compiler.value.operator.Access;
import dev.threadx.compiler.value.sequence.Pair;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes a list, a pair or a map with constant keys of its operands. Restricted text pays before.
 */
public final class Literal extends Operation {
  /** A longer literal is built a part at a time, which keeps every operation's code small. */
  public static final int MOST_PARTS = 16;

  public static final Literal PAIR = new Literal("pair", null, 2);

  private final @Nullable List<String> names;
  private final int size;

  private Literal(String label, @Nullable List<String> names, int size) {
    super(label, 0);
    this.names = names;
    this.size = size;
  }

  public static Literal list(int size) {
    return new Literal("list", null, size);
  }

  /** No name may stand twice. */
  public static Literal map(List<String> names) {
    return new Literal("map", List.copyOf(names), names.size());
  }

  /** Null unless it is a map. */
  public @Nullable List<String> names() {
    return names;
  }

  /** Whether what it makes can be changed, and so has to be made just once. */
  public boolean isMutable() {
    return !equals(PAIR);
  }

  /** The operand that a read by this key gives, or -1. */
  public int indexOf(@Nullable Object key) {
    if (names != null) {
      return key == null ? -1 : names.indexOf(key);
    }
    return key instanceof Integer index ? Math.max(Access.offset(index, size), -1) : -1;
  }

  /** A value of the class that it makes. */
  public Object sample() {
    return apply(new Object[size]);
  }

  @Override
  public boolean inspects(int operand) {
    return false;
  }

  @Override
  protected Target specialize(List<Class<?>> classes) {
    if (!isMutable()) {
      return Target.of(Handles.method(Pair.class, "of", Object.class, Object.class));
    }
    MethodHandle made =
        names == null
            ? MethodHandles.insertArguments(
                Handles.find(Literal.class, "newList", int.class), 0, size)
            : MethodHandles.insertArguments(
                Handles.find(Literal.class, "newMap", int.class), 0, size);
    for (int i = 0; i < size; i++) {
      MethodHandle add =
          names == null
              ? Handles.find(Intrinsics.class, "append", Object.class, Object.class)
              : MethodHandles.insertArguments(
                  Handles.find(Intrinsics.class, "put", Object.class, Object.class, Object.class),
                  1,
                  names.get(i));
      made =
          MethodHandles.collectArguments(
              add, 0, made.asType(made.type().changeReturnType(Object.class)));
    }
    return new Target(made).own();
  }

  @Override
  protected Object apply(@Nullable Object[] args) {
    if (!isMutable()) {
      return Pair.of(args[0], args[1]);
    }
    Object made = names == null ? newList(size) : newMap(size);
    for (int i = 0; i < size; i++) {
      made =
          names == null
              ? Intrinsics.append(made, args[i])
              : Intrinsics.put(made, names.get(i), args[i]);
    }
    return made;
  }

  static Object newList(int size) {
    return new ArrayList<>(size);
  }

  static Object newMap(int size) {
    return new LinkedHashMap<>(size + size / 3 + 1);
  }
}
