package io.monge.api;

/** A refusal: the input is malformed, or asks for what cannot be done. The message names the cause and a remedy. */
public class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** A refusal with the given message. */
    public InvalidInputException(String message) {
        super(message);
    }

    /** A refusal that another exception led to. */
    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
