/** A program that uses the installed library. */
@NullMarked
package org.example.application;

import org.jspecify.annotations.NullMarked;
