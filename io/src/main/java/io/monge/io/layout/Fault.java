package io.monge.io.layout;

/**
 * A cell that should be a number and is not. It matters only if its column is used.
 *
 * @param row its row of data, from 0
 * @param column its column, from 0
 * @param missing whether it is blank or marked as missing, and not wrong
 * @param message where it is, what is wrong, and the remedy
 */
record Fault(int row, int column, boolean missing, String message) {}
