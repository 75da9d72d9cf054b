package dev.threadx.cli;

import dev.threadx.Condition;
import dev.threadx.Rules;
import dev.threadx.ThreadxException;
import dev.threadx.cli.usage.BadUsage;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the file of {@code --rules}. */
final class RuleFile {
  private RuleFile() {}

  /** {@code content} is a map from names to conditions, or rows with the columns name and rule. */
  static Rules of(@Nullable Object content, String file, Function<String, Condition> parser) {
    Map<String, Condition> rules = new LinkedHashMap<>();
    for (Object row : content instanceof List<?> rows ? rows : Collections.singletonList(content)) {
      if (!(row instanceof Map<?, ?> map)) {
        throw new BadUsage(
            file + " needs a map from names to conditions, or rows with the columns name and rule");
      }
      Map<?, ?> named =
          content instanceof List<?> && map.containsKey("name") && map.containsKey("rule")
              ? Collections.singletonMap(map.get("name"), map.get("rule"))
              : map;
      named.forEach(
          (key, text) -> {
            String name = Objects.toString(key, "");
            if (rules.put(name, parsed(name, text, file, parser)) != null) {
              throw new BadUsage(file + " has the rule " + name + " twice");
            }
          });
    }
    try {
      return Rules.of(rules);
    } catch (ThreadxException | IllegalArgumentException e) {
      throw new BadUsage("a rule in " + file + " is wrong:\n" + e.getMessage());
    }
  }

  private static Condition parsed(
      String name, @Nullable Object text, String file, Function<String, Condition> parser) {
    if (!(text instanceof String || text instanceof Boolean)) {
      throw new BadUsage("the rule " + name + " in " + file + " is no text; put it in quotes");
    }
    try {
      return parser.apply(text.toString());
    } catch (ThreadxException e) {
      throw new BadUsage("the rule " + name + " in " + file + " is wrong:\n" + e.getMessage());
    }
  }
}
