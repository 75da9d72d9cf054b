package dev.threadx.compiler.value.error;

/** Values that steer evaluation. None of them ever reaches user code. */
public enum Marker {
  /** A look-up or a fold found nothing. */
  ABSENT,
  /** A step ended its pipeline. */
  STOP,
  /** A stage dropped the element. */
  SKIP
}
