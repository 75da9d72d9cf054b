package dev.threadx.tour;

import static dev.threadx.tour.AnswerSheet.question;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Prints what each example gives. Its argument is a JSON Lines file with a "time" in each row. */
public final class Tour {
  private Tour() {}

  public static void main(String[] args) {
    Path log = Path.of(args.length > 0 ? args[0] : "examples/tour/requests.jsonl");
    results(log).forEach(System.out::println);
  }

  static List<String> results(Path log) {
    List<Map<String, Object>> sheet =
        List.of(
            question(2, (a, b) -> a + b, 3, 5, 1),
            question(7, (a, b) -> a - b, 4, 2, 1),
            question(6, (a, b) -> a * b, 7, 42, 2));
    Map<String, Object> team = Map.of("lead", Map.of("scores", List.of(7, 9, 4)));
    List<Map<String, Object>> rows =
        List.of(Map.of("name", "ada", "a", List.of(3.5)), Map.of("name", "lin", "a", List.of(2)));
    return List.of(
        "total time: " + LogFile.totalTime(log),
        "passed: " + AnswerSheet.passed(sheet),
        "passed without the last question: " + AnswerSheet.passed(sheet.subList(0, 2)),
        "first two scores: " + LookUps.firstTwoScores(team),
        "last score: " + LookUps.lastScore(team),
        "deputy: " + LookUps.deputy(team),
        "slug: " + CleanUp.SLUG.apply("  Threadx for Java 17 "),
        "numbers: " + Stream.of(0, 7, -10).map(Describe.NUMBER).toList(),
        "with lambdas: " + InAStream.withLambdas(rows),
        "with expressions: " + InAStream.withExpressions(rows));
  }
}
