package dev.threadx.compiler.value.budget;

import dev.threadx.compiler.value.adapt.PerClass;
import dev.threadx.compiler.value.adapt.Views;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts the values and characters in data, a value at a time, so that counting can stop early. */
final class Census {
  private static final int DEEPEST = 400;

  /** Keeps a graph with cycles from counting as endless input. */
  private static final int DEEPEST_INPUT = 12;

  private static final int DEEPEST_OBJECTS = 2;
  private static final int VALUES_IN_A_CLOSED_OBJECT = 8;
  private static final int VALUES_AT_ONCE = 1 << 16;

  /** The fields behind properties. A getter would be a call that the expression does not make. */
  private static final PerClass<List<Field>> FIELDS =
      new PerClass<>(
          type ->
              Stream.<Class<?>>iterate(
                      type, c -> c != null && !Reach.isJdk(c), Class::getSuperclass)
                  .flatMap(c -> Stream.of(c.getDeclaredFields()))
                  .filter(
                      field ->
                          !Modifier.isStatic(field.getModifiers())
                              && isShown(field, type)
                              && field.trySetAccessible())
                  .toList());

  private record Level(Object owner, Iterator<?> rest, int objects) {}

  private final Deque<Level> path = new ArrayDeque<>();
  private final boolean ofInput;
  long values;
  long chars;

  /**
   * Input is looked into as far as can be. Anything else must be within restricted text's reach.
   */
  Census(@Nullable Object root, boolean ofInput) {
    this.ofInput = ofInput;
    try {
      count(root, 0);
    } catch (RuntimeException e) {
      if (!ofInput) {
        throw e;
      }
    }
  }

  /** Counts some more, and says whether any is left. */
  boolean advance() {
    for (int i = 0; i < VALUES_AT_ONCE && !path.isEmpty(); i++) {
      Level level = path.element();
      try {
        if (level.rest.hasNext()) {
          count(level.rest.next(), level.objects);
        } else {
          path.pop();
        }
      } catch (RuntimeException e) {
        if (!ofInput) {
          throw e;
        }
        // The expression may never read this part, which then must not fail it.
        path.pop();
      }
    }
    return !path.isEmpty();
  }

  private void count(@Nullable Object adapted, int objects) {
    Object value = Views.plain(adapted);
    values++;
    if (value == null || value instanceof Boolean) {
      return;
    }
    if (value instanceof CharSequence text) {
      chars += text.length();
    } else if (value instanceof Number number) {
      // An exponent takes a few bytes to send, so it must earn nothing.
      long digits =
          ofInput && number instanceof BigDecimal decimal ? decimal.precision() : Digits.of(number);
      chars += digits;
      values += ofInput ? 0 : Digits.work(digits);
    } else if (value.getClass().isArray() && value.getClass().getComponentType().isPrimitive()) {
      values += Array.getLength(value);
    } else if (value instanceof LazySequence lazy) {
      values += ofInput ? lazy.knownSize() : 0;
    } else {
      if (!ofInput) {
        Reach.check(value);
      }
      enter(value, objects);
    }
  }

  private void enter(Object value, int objects) {
    if (ofInput && (path.size() == DEEPEST_INPUT || isOnPath(value))) {
      return;
    }
    if (path.size() == DEEPEST) {
      throw Budget.tooDeep();
    }
    // In an object, a collection of another's making may load its elements when it is asked.
    if (ofInput
        && objects > 0
        && !Reach.isJdk(value.getClass())
        && !value.getClass().isArray()
        && (value instanceof Collection<?> || value instanceof Map<?, ?>)) {
      values += VALUES_IN_A_CLOSED_OBJECT;
      return;
    }
    Iterator<?> parts = parts(value);
    if (parts != null) {
      path.push(new Level(value, parts, objects));
    } else if (ofInput && objects < DEEPEST_OBJECTS && !FIELDS.get(value.getClass()).isEmpty()) {
      path.push(
          new Level(
              value,
              FIELDS.get(value.getClass()).stream().map(field -> read(field, value)).iterator(),
              objects + 1));
    } else {
      values += VALUES_IN_A_CLOSED_OBJECT;
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean isOnPath(Object value) {
    for (Level level : path) {
      if (level.owner == value) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable Iterator<?> parts(Object value) {
    if (value instanceof Collection<?> collection) {
      return collection.iterator();
    }
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().iterator();
    }
    if (value instanceof Map.Entry<?, ?> entry) {
      return Arrays.<@Nullable Object>asList(entry.getKey(), entry.getValue()).iterator();
    }

    return value instanceof Object[] array ? Arrays.asList(array).iterator() : null;
  }

  private static boolean isShown(Field field, Class<?> type) {
    String name = field.getName();
    return Modifier.isPublic(field.getModifiers())
        || type.isRecord()
        || Stream.of(type.getMethods())
            .anyMatch(
                method ->
                    method.getParameterCount() == 0
                        && (method.getName().equalsIgnoreCase("get" + name)
                            || method.getName().equalsIgnoreCase("is" + name)));
  }

  private static @Nullable Object read(Field field, Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
