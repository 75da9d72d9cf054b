/** TPC-H queries as Threadx text, as loops, and in DuckDB. */
@NullMarked
package dev.threadx.bench.tpch;

import org.jspecify.annotations.NullMarked;
