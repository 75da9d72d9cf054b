package dev.threadx.compiler;

import static dev.threadx.Threadx.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.threadx.EvaluationException;
import dev.threadx.Expr;
import dev.threadx.SyntaxException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.json.JsonMapper;

/** The cases under resources. Lines with one expression go through one compiled function. */
class CasesTest {
  @TestFactory
  Stream<DynamicTest> core() throws IOException {
    return cases("core");
  }

  @TestFactory
  Stream<DynamicTest> meaning() throws IOException {
    return cases("meaning");
  }

  /** The expected results are CPython's, with an error past 64 bits. */
  @TestFactory
  Stream<DynamicTest> arithmetic() throws IOException {
    return cases("arithmetic");
  }

  private static Stream<DynamicTest> cases(String name) throws IOException {
    Map<String, List<Map<?, ?>>> byText = new LinkedHashMap<>();
    try (InputStream in = CasesTest.class.getResourceAsStream("/cases/" + name + ".jsonl")) {
      for (Map<?, ?> line :
          new JsonMapper().readerFor(Map.class).<Map<?, ?>>readValues(in).readAll()) {
        byText.computeIfAbsent((String) line.get("expr"), text -> new ArrayList<>()).add(line);
      }
    }
    assertThat(byText).isNotEmpty();
    return byText.entrySet().stream()
        .map(e -> DynamicTest.dynamicTest(e.getKey(), () -> check(e.getKey(), e.getValue())));
  }

  private static void check(String text, List<Map<?, ?>> lines) {
    if ("syntax".equals(lines.get(0).get("error"))) {
      assertThatThrownBy(() -> parse(text))
          .isInstanceOf(SyntaxException.class)
          .hasMessageContaining(mentions(lines.get(0)));
      return;
    }
    Expr<?> expr = parse(text);
    Expr<?> reparsed = parse(expr.toString());
    assertThat(reparsed).isEqualTo(expr);
    for (Both both : List.of(Both.of(expr), Both.of(reparsed))) {
      for (Map<?, ?> line : lines) {
        if (line.containsKey("error")) {
          both.fails(line.get("x"))
              .isInstanceOf(EvaluationException.class)
              .hasMessageContaining(mentions(line));
        } else {
          assertThat(asJson(both.on(line.get("x")).get())).isEqualTo(asJson(line.get("want")));
        }
      }
    }
  }

  private static String mentions(Map<?, ?> line) {
    return line.get("mentions") instanceof String text ? text : "^";
  }

  /** JSON tells 1 from 1.0, but not an Integer from a Long. */
  private static Object asJson(Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> Arrays.asList(entry.getKey(), asJson(entry.getValue())))
          .collect(Collectors.toSet());
    }
    if (value instanceof List<?> list) {
      return list.stream().map(CasesTest::asJson).toList();
    }
    return value instanceof Integer || value instanceof Long
        ? BigInteger.valueOf(((Number) value).longValue())
        : value;
  }
}
