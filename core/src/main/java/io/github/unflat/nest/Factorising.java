package io.github.unflat.nest;

/** When the independent branches of a query are evaluated apart. The answers are the same. */
public enum Factorising {
  /** Where that is proved right, and the first rows show that it saves work. The default. */
  WHERE_IT_PAYS,
  /** Wherever that is proved right, without first asking for some rows. */
  ALWAYS,
  /** Never: the query is evaluated as it was typed. */
  NEVER
}
