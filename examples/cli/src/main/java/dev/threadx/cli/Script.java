package dev.threadx.cli;

import static dev.threadx.Steps.json;
import static dev.threadx.Steps.parallel;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.pipe;

import dev.threadx.Condition;
import dev.threadx.EvaluationException;
import dev.threadx.Expr;
import dev.threadx.Options;
import dev.threadx.Rules;
import dev.threadx.Threadx;
import dev.threadx.ThreadxException;
import dev.threadx.cli.in.Inputs;
import dev.threadx.cli.in.Reading;
import dev.threadx.cli.usage.BadUsage;
import dev.threadx.cli.usage.Flag;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The flags that say what the expression may use, and the building of it. */
final class Script {
  @Nullable Path file;
  Map<String, String> params = new LinkedHashMap<>();
  Map<String, String> strings = new LinkedHashMap<>();
  List<Path> jars = new ArrayList<>();
  List<String> classes = new ArrayList<>();
  boolean parallel;
  private @Nullable String ruleFile;
  private @Nullable Rules rules;

  /** Reads the file of rules, if there is one, and gives them. They are restricted text. */
  Collection<Condition> readRules(Config config, boolean exact, InputStream standard) {
    if (ruleFile == null) {
      return List.of();
    }
    if (ruleFile.equals("-") || params.containsKey("rules") || strings.containsKey("rules")) {
      throw new BadUsage("--rules needs a file, and the name $rules to itself");
    }
    Object content = Inputs.words(ruleFile, standard);
    Options options =
        OwnFunctions.register(
            exact ? Options.restricted().withExactFractions() : Options.restricted(),
            jars,
            classes,
            String.valueOf(content));
    rules =
        RuleFile.of(
            content,
            ruleFile,
            text -> {
              Condition rule = Threadx.condition(text, options);
              for (String name : rule.uses().parameters()) {
                rule = rule.with(name, value(name, config, exact));
              }
              return rule;
            });
    return rules.values();
  }

  /** With its parameters still to be bound. */
  Expr<Object> build(String text, Config config, boolean exact) {
    Options options =
        OwnFunctions.register(
            exact ? Options.trusted().withExactFractions() : Options.trusted(),
            jars,
            classes,
            text + " " + config.pipelines().values());
    for (Map.Entry<?, ?> named : config.pipelines().entrySet()) {
      try {
        options =
            options.withStep(
                named.getKey().toString(), parse(String.valueOf(named.getValue()), options));
      } catch (ThreadxException | IllegalArgumentException e) {
        throw new BadUsage(
            "the pipeline "
                + named.getKey()
                + " in "
                + config.name()
                + " is wrong:\n"
                + e.getMessage());
      }
    }
    Expr<Object> expr = parse(text, options);
    return parallel ? pipe(parallel(), expr) : expr;
  }

  Expr<Object> bind(Expr<Object> open, Config config, Reading reading, InputStream standard) {
    Expr<Object> expr = open;
    for (String name : open.uses().parameters()) {
      String table = reading.table(name);
      if (table != null && (params.containsKey(name) || strings.containsKey(name))) {
        throw new BadUsage("$" + name + " is bound both as a table and as a value");
      }
      expr =
          expr.with(
              name,
              table != null
                  ? Inputs.table(table, standard, reading)
                  : value(name, config, reading.isExact()));
    }
    return expr;
  }

  boolean isText(String name, Config config) {
    boolean bound =
        strings.containsKey(name) || params.containsKey(name) || config.params().containsKey(name);
    return bound && value(name, config, false) instanceof String;
  }

  private @Nullable Object value(String name, Config config, boolean exact) {
    if (rules != null && name.equals("rules")) {
      return rules;
    }
    if (strings.containsKey(name)) {
      return strings.get(name);
    }
    if (params.containsKey(name)) {
      try {
        return json(Map.of("exact", exact)).interpret().apply(params.get(name));
      } catch (EvaluationException noJson) {
        return params.get(name);
      }
    }
    if (!config.params().containsKey(name)) {
      throw new BadUsage("$" + name + " has no value; bind it with --param " + name + "=VALUE");
    }
    return config.params().get(name);
  }

  List<Flag> flags() {
    return List.of(
        Flag.single(
            "-e --expression-file",
            "FILE",
            "Reads the expression from this file. All arguments are then inputs.",
            text -> file = Path.of(text)),
        Flag.pairs(
            "-p --param",
            "NAME=VALUE",
            "Binds $NAME to a JSON value; or to a string, if it is no JSON.",
            params),
        Flag.pairs("-s --string", "NAME=TEXT", "Binds $NAME to a string.", strings),
        Flag.single(
            "--rules",
            "FILE",
            "Binds $rules to the named conditions in this file, for matching($rules).",
            text -> ruleFile = text),
        Flag.repeated(
            "--jar",
            "FILE",
            "Makes functions of the public static methods in this jar.",
            text -> jars.add(Path.of(text))),
        Flag.repeated(
            "--functions", "CLASS", "Takes functions only from this class.", classes::add),
        Flag.toggle(
            "-P --parallel",
            "Shares lines, JSON Lines and CSV out among all cores.",
            on -> parallel = on));
  }
}
