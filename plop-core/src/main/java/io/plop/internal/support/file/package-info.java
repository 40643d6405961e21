/** Files as operators set them up: links, devices, permissions and the working folder. */
@NullMarked
package io.plop.internal.support.file;

import org.jspecify.annotations.NullMarked;
