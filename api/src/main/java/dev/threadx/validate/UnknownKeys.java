package dev.threadx.validate;

/** What an object's validator does about keys that are none of its fields. */
public enum UnknownKeys {
  /** They stay in the value. This is the default. */
  KEEP,
  /** The value is a copy without them. */
  DROP,
  /** Each is a violation. */
  REJECT
}
