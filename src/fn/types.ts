type Predicate<Input> = (value: Input) => unknown;

/** What every function of this module has. */
type Common<Self> = {
  /** The name that it was given, or else that of the function it wraps. */
  readonly name: string;
  /** The same function, sharing its state, under another name. */
  named(name: string): Self;
  /** The same function, but a second call throws a `DtoError`. */
  once(): Self;
  /** A fork with a copy of the state as it is now, in every part of a chain. */
  clone(): Self;
  /** Its kind and name, as `mapper(maskEmail)`. */
  toString(): string;
};

/** A function from one value to another. */
export interface Mapper<Input, Output> extends Common<Mapper<Input, Output>> {
  (value: Input): Output;
  /** Gives the result to `next`. */
  andThen<Next>(next: (result: Output) => Next): Mapper<Input, Next>;
  /** Runs only on a value that passes. `orElse` takes the others. */
  when(predicate: Predicate<Input>): {
    orElse<Other>(other: (value: Input) => Other): Mapper<Input, Output | Other>;
  };
}

/** A function that changes its target and returns a result. */
export interface Mutating<Target, Output> extends Common<Mutating<Target, Output>> {
  (target: Target): Output;
  /** Gives the same target to `next`, and returns what that returns. */
  andThen<Next>(next: (target: Target) => Next): Mutating<Target, Next>;
  /** Runs only on a target that passes. `orElse` takes the others. */
  when(predicate: Predicate<Target>): {
    orElse<Other>(other: (target: Target) => Other): Mutating<Target, Output | Other>;
  };
}

/** A function that changes its target and returns nothing. */
export interface Mutator<Target> extends Common<Mutator<Target>> {
  (target: Target): void;
  /** Gives the same target to `next`. */
  andThen(next: (target: Target) => void): Mutator<Target>;
  /** Runs only on a target that passes. It leaves the others alone, unless `orElse` takes them. */
  when(
    predicate: Predicate<Target>,
  ): Mutator<Target> & { orElse(other: (target: Target) => void): Mutator<Target> };
}
