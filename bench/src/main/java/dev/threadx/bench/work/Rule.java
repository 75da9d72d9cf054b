package dev.threadx.bench.work;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A random business rule over {@link Data#account}: alternatives, each of several conditions. */
record Rule(List<List<Test>> alternatives) {
  static final List<String> REGIONS = List.of("north", "south", "east", "west");
  private static final List<String> KEYS = List.of("age", "visits", "items", "score", "region");

  record Test(String key, String operator, String literal) {
    String javaType() {
      return key.equals("region") ? "String" : key.equals("score") ? "double" : "int";
    }
  }

  /** Each condition holds for less than half of the rows, so that most alternatives are tried. */
  static Rule random(Random random, int alternatives, int conditions) {
    return new Rule(
        Stream.generate(
                () -> {
                  List<String> keys = new ArrayList<>(KEYS);
                  Collections.shuffle(keys, random);
                  return keys.stream().limit(conditions).map(key -> test(key, random)).toList();
                })
            .limit(alternatives)
            .toList());
  }

  private static Test test(String key, Random random) {
    if (key.equals("region")) {
      return new Test(key, "==", '"' + REGIONS.get(random.nextInt(REGIONS.size())) + '"');
    }
    boolean below = random.nextBoolean();
    int bound = 200 + random.nextInt(300);
    return new Test(
        key, below ? "<" : ">", (below ? bound : 1000 - bound) + (key.equals("score") ? ".5" : ""));
  }

  String threadx() {
    return infix(t -> "x." + t.key);
  }

  /** The body of a method of {@code row}. A key that is tested more than once is read once. */
  String java() {
    List<Test> all = alternatives.stream().flatMap(List::stream).toList();
    boolean locals = alternatives.size() > 1;
    Function<Test, String> read =
        t -> {
          String value = "m.get(\"" + t.key + "\")";
          return switch (t.javaType()) {
            case "int" -> "((Integer) " + value + ").intValue()";
            case "double" -> "((Double) " + value + ").doubleValue()";
            default -> "((String) " + value + ")";
          };
        };
    String declarations =
        all.stream()
            .filter(t -> locals)
            .map(t -> t.javaType() + " " + t.key + " = " + read.apply(t) + "; ")
            .distinct()
            .collect(Collectors.joining());
    String test =
        join(
            t ->
                (locals ? t.key : read.apply(t))
                    + (t.operator.equals("==")
                        ? ".equals(" + t.literal + ")"
                        : " " + t.operator + " " + t.literal));
    return "Map m = (Map) row; " + declarations + "return " + test + ";";
  }

  String source(Peer peer) {
    return switch (peer) {
      case JANINO -> java();
      case SPEL -> infix(t -> "['" + t.key + "']");
      case JEXL -> threadx();
      case MVEL2, AVIATOR, CEL -> infix(Test::key);
      case CLOJURE ->
          alternatives.stream()
              .map(
                  all ->
                      all.stream()
                          .map(Rule::clojure)
                          .collect(Collectors.joining(" ", "(and ", ")")))
              .collect(Collectors.joining(" ", "(or ", ")"));
    };
  }

  private static String clojure(Test t) {
    String value = "(.get x \"" + t.key + "\")";
    return t.operator.equals("==")
        ? "(.equals " + t.literal + " " + value + ")"
        : "("
            + t.operator
            + " ("
            + t.javaType().replace("int", "long")
            + " "
            + value
            + ") "
            + t.literal
            + ")";
  }

  private String infix(Function<Test, String> read) {
    return join(t -> read.apply(t) + " " + t.operator + " " + t.literal);
  }

  private String join(Function<Test, String> test) {
    return alternatives.stream()
        .map(all -> all.stream().map(test).collect(Collectors.joining(" && ")))
        .collect(Collectors.joining(" || "));
  }
}
