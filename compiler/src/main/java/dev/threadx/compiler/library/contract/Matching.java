package dev.threadx.compiler.library.contract;

import java.util.List;

/** The steps that ask which of some named conditions hold for their input. */
public enum Matching implements Entry {
  ALL("matching"),
  FIRST("firstMatching"),
  ATTEMPT("attemptMatching");

  private final String text;

  Matching(String text) {
    this.text = text;
  }

  @Override
  public String text() {
    return text;
  }

  @Override
  public List<Integer> arities() {
    return List.of(1);
  }
}
