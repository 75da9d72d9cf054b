package dev.threadx.tour;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class TourTest {
  @Test
  void everyExampleGivesItsResult() {
    assertThat(Tour.results(Path.of("requests.jsonl")))
        .containsExactly(
            "total time: 3287",
            "passed: true",
            "passed without the last question: false",
            "first two scores: [7, 9]",
            "last score: 4",
            "deputy: nobody",
            "slug: /threadx-for-java-17",
            "numbers: [0 is zero, 7 is odd, -10 is negative, even and a multiple of five]",
            "with lambdas: [ada]",
            "with expressions: [ada]");
  }
}
