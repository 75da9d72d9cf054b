/** YAML, read and written so that what is passed along keeps its tag and its spelling. */
@NullMarked
package dev.threadx.cli.yaml;

import org.jspecify.annotations.NullMarked;
