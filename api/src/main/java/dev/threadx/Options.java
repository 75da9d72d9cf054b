package dev.threadx;

import dev.threadx.tree.Node;
import java.io.Serializable;

/** How text is parsed: whether it is trusted, and how large it may be. Immutable. */
public final class Options implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Options RESTRICTED = new Options(false, 1_000_000, 200, 200_000);

  private final boolean trusted;
  private final int maxLength;
  private final int maxNesting;
  private final int maxNodes;

  private Options(boolean trusted, int maxLength, int maxNesting, int maxNodes) {
    if (maxLength < 1 || maxNesting < 1 || maxNodes < 1) {
      throw new IllegalArgumentException("A limit must be at least 1");
    }
    this.trusted = trusted;
    this.maxLength = maxLength;
    this.maxNesting = maxNesting;
    this.maxNodes = maxNodes;
  }

  /** The default: text may read data, and call the library and some read-only methods. */
  public static Options restricted() {
    return RESTRICTED;
  }

  /** Text may call any public method, static ones too, as the fluent form may. */
  public static Options trusted() {
    return new Options(true, RESTRICTED.maxLength, RESTRICTED.maxNesting, RESTRICTED.maxNodes);
  }

  /** These options, with another limit on the length of the text. */
  public Options withMaxLength(int characters) {
    return new Options(trusted, characters, maxNesting, maxNodes);
  }

  /** These options, with another limit on nesting. Each level takes some of the thread's stack. */
  public Options withMaxNesting(int levels) {
    return new Options(trusted, maxLength, levels, maxNodes);
  }

  /** These options, with another limit on the size of the tree. */
  public Options withMaxNodes(int nodes) {
    return new Options(trusted, maxLength, maxNesting, nodes);
  }

  /** Whether the restriction is lifted. */
  public boolean isTrusted() {
    return trusted;
  }

  /** In characters; 1,000,000 by default. */
  public int maxLength() {
    return maxLength;
  }

  /** 200 by default. A flat chain, such as {@code a + b + c}, is one level. */
  public int maxNesting() {
    return maxNesting;
  }

  /** Counted in {@link Node}s and selectors; 200,000 by default. */
  public int maxNodes() {
    return maxNodes;
  }
}
