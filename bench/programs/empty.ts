// Does nothing, so that all of its cost is start-up.
export {};
