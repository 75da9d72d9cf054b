/** TPC-H's tables as lists of records. A component has its column's name, less the prefix. */
@NullMarked
package dev.threadx.bench.tpch.table;

import org.jspecify.annotations.NullMarked;
