/** Documents as GitHub-flavoured Markdown. */
@NullMarked
package io.github.unflat.markdown;

import org.jspecify.annotations.NullMarked;
