/** Makes a function of a parsed element or part, which never changes, work each answer out once. */
export function remembered<Source extends object, Answer>(
  find: (source: Source) => Answer,
): (source: Source) => Answer {
  const answers = new WeakMap<Source, { readonly answer: Answer }>();
  return (source) => {
    let known = answers.get(source);
    if (!known) answers.set(source, (known = { answer: find(source) }));
    return known.answer;
  };
}
