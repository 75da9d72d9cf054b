package dev.threadx.compiler.value.adapt;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** The classes that no user code stands behind. */
public final class Plain {
  private static final Set<Class<?>> SCALARS =
      Set.of(
          Void.class,
          Boolean.class,
          Character.class,
          String.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class,
          BigInteger.class,
          BigDecimal.class);

  private static final Set<Class<?>> FROZEN =
      Set.of(
          List.of().getClass(),
          List.of(1).getClass(),
          Set.of().getClass(),
          Set.of(1).getClass(),
          Map.of().getClass(),
          Map.of(1, 1).getClass());

  private static final PerClass<Boolean> IS_SCALAR =
      new PerClass<>(
          type ->
              SCALARS.contains(type)
                  || isOpaqueScalar(type)
                  || (Enum.class.isAssignableFrom(type) && !Views.isAdapted(type)));

  private Plain() {}

  /** Whether its values are immutable, and have no parts. An enum's own methods are user code. */
  public static boolean isScalar(Class<?> type) {
    return type == String.class
        || type == Long.class
        || type == Integer.class
        || IS_SCALAR.get(type);
  }

  /** A scalar that is equal only to those of its own class: a UUID, or a value of java.time. */
  public static boolean isOpaqueScalar(Class<?> type) {
    return (type == UUID.class
            || (type.getPackageName().equals("java.time")
                && !type.isEnum()
                && !Clock.class.isAssignableFrom(type)))
        && !Views.isAdapted(type);
  }

  /** A collection or a map that nothing can change. */
  public static boolean isFrozen(Class<?> type) {
    return FROZEN.contains(type);
  }

  public static boolean isList(Class<?> type) {
    return type == ArrayList.class || (isFrozen(type) && List.class.isAssignableFrom(type));
  }

  /** As {@link #isMap}, where the order of the entries does not matter. */
  public static boolean isHashed(Class<?> type) {
    return isMap(type) || type == java.util.LinkedHashMap.class;
  }

  /** Not LinkedHashMap, whose get may reorder it, nor TreeMap, which may call a comparator. */
  public static boolean isMap(Class<?> type) {
    return type == HashMap.class || (isFrozen(type) && Map.class.isAssignableFrom(type));
  }
}
