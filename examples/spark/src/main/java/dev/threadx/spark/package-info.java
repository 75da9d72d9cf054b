/** Runs expressions and pipelines on Spark. Copy it into your job: it is no part of the library. */
@NullMarked
package dev.threadx.spark;

import org.jspecify.annotations.NullMarked;
