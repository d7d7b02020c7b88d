// In this order, so that the server never hears the message that is meant for the first.
import "./store-fetch.js";
import "../../worker/main.js";
