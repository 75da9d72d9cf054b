package dev.threadx.tour;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TutorialTest {
  @ParameterizedTest
  @ValueSource(classes = {FirstFilter.class, FirstPipeline.class, FirstRule.class})
  void thePageHasTheWholeProgramAndWhatItPrints(Class<?> program) throws Exception {
    String source =
        Files.readString(
            Path.of("src/main/java/dev/threadx/tour", program.getSimpleName() + ".java"));
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream before = System.out;
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      program.getMethod("main", String[].class).invoke(null, (Object) new String[0]);
    } finally {
      System.setOut(before);
    }
    assertThat(Path.of("../../docs/tutorial.md"))
        .content(StandardCharsets.UTF_8)
        .contains(
            "```java\n"
                + source.substring(source.indexOf("import"))
                + "```\n\n```text\n"
                + printed.toString(StandardCharsets.UTF_8).replace("\r\n", "\n")
                + "```");
  }
}
