package dev.threadx.tour;

import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.xf;

/** Reads nested data, in Java and in text. */
final class LookUps {
  private LookUps() {}

  static Object firstTwoScores(Object team) {
    return xf(team, x.at("lead").at("scores").slice(null, 2));
  }

  static Object lastScore(Object team) {
    return xf(team, parse("x.lead.scores[-1]"));
  }

  static Object deputy(Object team) {
    return xf(team, parse("x.deputy.name ?? 'nobody'"));
  }
}
