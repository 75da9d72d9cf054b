package dev.threadx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RulesTest {
  private static final String EVENTS = "{\"n\": 1, \"ok\": true}\n{\"n\": 7.50, \"ok\": false}\n";

  @TempDir Path folder;

  private Run run(String name, String rules, String... args) throws IOException {
    String file = Files.writeString(folder.resolve(name), rules).toString();
    return Run.of(
        EVENTS, Stream.concat(Stream.of("--rules", file), Stream.of(args)).toArray(String[]::new));
  }

  @Test
  void rulesComeFromAnyFormat() throws IOException {
    for (Map.Entry<String, String> file :
        Map.of(
                "a.yaml", "big: x.n > $most\n007: '!x.ok'\nall: true\n",
                "a.toml", "big = 'x.n > $most'\n007 = '!x.ok'\nall = true\n",
                "a.json", "{\"big\": \"x.n > $most\", \"007\": \"!x.ok\", \"all\": \"true\"}",
                "a.csv", "name,rule,owner\nbig,x.n > $most,ada\n007,!x.ok,lin\nall,true,\n")
            .entrySet()) {
      assertThat(
              run(file.getKey(), file.getValue(), "-p", "most=5", "map([x.n, matching($rules)])")
                  .rows())
          .as(file.getKey())
          .isEqualTo("[1,['all']] [7.50,['big','007','all']]");
    }
  }

  @Test
  void aBadRuleIsNamed() throws IOException {
    run("a.yaml", "a: x.n >", "x").fails(2, "the rule a in", "x.n >");
    run("a.yaml", "a: System.exit(0)", "x").fails(2, "the rule a in", "denied");
    run("a.yaml", "a: ! x.ok", "x").fails(2, "in quotes");
    run("a.yaml", "a: [1]", "x").fails(2, "is no text");
    run("a.csv", "name,rule\na,true\na,false\n", "x").fails(2, "twice");
    run("a.txt", "x.n > 1\nx.n > 2\n", "x").fails(2, "names to conditions");
    run("a.yaml", "a: x.m > 1", "map(matching($rules))").fails(1, "In a:", "line 1");
  }
}
