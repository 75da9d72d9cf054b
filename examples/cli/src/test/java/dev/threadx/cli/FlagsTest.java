package dev.threadx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FlagsTest {
  @Test
  void aValueFollowsItsFlagOrAnEqualsSign() {
    assertThat(
            Run.of("", "-n", "-t=RAW", "-s", "a=b=c", "--param=n=1", "-p", "n=2", "$a + str($n)")
                .rows())
        .isEqualTo("b=c2");
    assertThat(Run.of("", "0.10", "--exact=TRUE", "-n").rows()).isEqualTo("0.10");
    assertThat(Run.of("", "0.10", "--exact=false", "-n").rows()).isEqualTo("0.1");
    assertThat(
            Run.of("a,b\n-,-1\n", "-f", "csv", "--null", "-", "--null", "-1", "map(values)").rows())
        .isEqualTo("[null,null]");
  }

  @Test
  void anExpressionMayStartWithAMinus() {
    assertThat(Run.of("", "-n", "-1 - 2").rows()).isEqualTo("-3");
    assertThat(Run.of("", "-n", "--", "-abs(2)").rows()).isEqualTo("-2");
  }

  @Test
  void aMistakeNamesItsFlag() {
    Run.of("", "x", "-t").fails(2, "--to has no value", "jsonl, json, csv");
    Run.of("", "--null", "--to=csv", "x").fails(2, "--null has no value");
    Run.of("", "-t", "csv", "--to", "csv", "x").fails(2, "--to can be given only once");
    Run.of("", "-p", "a", "x").fails(2, "--param cannot take 'a'", "NAME=VALUE");
    Run.of("", "--header-line", "q", "x").fails(2, "--header-line cannot take 'q'");
    Run.of("", "--encoding", "zz", "x").fails(2, "--encoding cannot take 'zz'");
    Run.of("", "--exact=maybe", "x").fails(2, "true or false");
  }
}
