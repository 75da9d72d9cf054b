package dev.threadx;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Named conditions in order, which {@link Flow#matching} indexes. It is immutable, thread-safe and
 * serializable. Applications don't implement it.
 */
public interface Rules extends Map<String, Condition>, Serializable {

  /**
   * What {@link Flow#attemptMatching} gives, each part in the order of the rules.
   *
   * @param matched the names of the rules that hold
   * @param failed the rules that could not be decided
   */
  record Outcome(List<String> matched, Map<String, Failure> failed) implements Serializable {}

  /**
   * The rules of a map, in its order. Each is a condition, typed or not, or any other predicate.
   *
   * @throws IllegalArgumentException if a name is not one line of 1 to 200 characters
   * @throws TypeException if a rule cannot run, as with a parameter that has no value
   */
  static Rules of(Map<String, ? extends Predicate<?>> rules) {
    if (rules instanceof Rules same) {
      return same;
    }
    Map<String, Condition> conditions = new LinkedHashMap<>();
    rules.forEach((name, rule) -> conditions.put(name, Builders.asRule(name, rule)));
    return Engines.get().rules(conditions);
  }

  /** These rules with one more at the end; or with it in the place of the one of that name. */
  Rules with(String name, Condition rule);

  /** The same for a typed condition, or any other predicate. */
  default Rules with(String name, Predicate<?> rule) {
    return with(name, Builders.asRule(name, rule));
  }

  /** These rules without the one of that name, if there is one. */
  Rules without(String name);
}
