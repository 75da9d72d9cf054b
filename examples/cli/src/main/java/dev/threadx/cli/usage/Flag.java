package dev.threadx.cli.usage;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/**
 * One flag of the command.
 *
 * @param label stands for its value in the help; empty if it needs none
 * @param choices the values that it takes; empty if they cannot be listed
 * @param setter throws an {@link IllegalArgumentException} for a bad value
 */
public record Flag(
    List<String> names,
    String label,
    String description,
    boolean repeats,
    List<String> choices,
    Consumer<String> setter) {

  /** It is on when it is named, and also takes {@code =true} and {@code =false}. */
  public static Flag toggle(String names, String description, Consumer<Boolean> setter) {
    return single(
        names,
        "",
        description,
        text -> {
          if (!text.isEmpty()
              && !text.equalsIgnoreCase("true")
              && !text.equalsIgnoreCase("false")) {
            throw new IllegalArgumentException();
          }
          setter.accept(Boolean.valueOf(text));
        });
  }

  /** {@code names} are parted by a space, with the long one last. */
  public static Flag single(
      String names, String label, String description, Consumer<String> setter) {
    return new Flag(List.of(names.split(" ", -1)), label, description, false, List.of(), setter);
  }

  public static Flag repeated(
      String names, String label, String description, Consumer<String> setter) {
    return new Flag(List.of(names.split(" ", -1)), label, description, true, List.of(), setter);
  }

  public static Flag pairs(
      String names, String label, String description, Map<String, String> pairs) {
    return repeated(
        names,
        label,
        description,
        text -> {
          int sign = text.indexOf('=');
          if (sign < 0) {
            throw new IllegalArgumentException();
          }
          pairs.put(text.substring(0, sign), text.substring(sign + 1));
        });
  }

  public static <E extends Enum<E>> Flag choice(
      String names, String label, String description, E[] values, Consumer<E> setter) {
    List<String> choices = new ArrayList<>();
    for (E value : values) {
      choices.add(value.name().toLowerCase(Locale.ROOT));
    }
    return new Flag(
        List.of(names.split(" ", -1)),
        label,
        description,
        false,
        choices,
        text -> {
          int index = choices.indexOf(text.toLowerCase(Locale.ROOT));
          if (index < 0) {
            throw new IllegalArgumentException();
          }
          setter.accept(values[index]);
        });
  }

  /** The long one. */
  public String name() {
    return names.get(names.size() - 1);
  }

  void set(String value) {
    try {
      setter.accept(value);
    } catch (IllegalArgumentException e) {
      throw new BadUsage(name() + " cannot take '" + value + "'; it needs " + wanted());
    }
  }

  String wanted() {
    return label.isEmpty()
        ? "true or false"
        : choices.isEmpty() ? "a valid " + label : "one of " + String.join(", ", choices);
  }
}
