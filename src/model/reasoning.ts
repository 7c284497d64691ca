// Open-weight models write their reasoning into the text, and many servers pass it on unparsed.

interface Delimiters {
  open: string;
  close: string;
  /** Prompts often ask for this tag, to parse it themselves. It is then part of the answer. */
  askedFor?: boolean;
}

const DELIMITERS: Delimiters[] = [
  { open: "<think>", close: "</think>" },
  { open: "<seed:think>", close: "</seed:think>" },
  { open: "[THINK]", close: "[/THINK]" },
  { open: "◁think▷", close: "◁/think▷" },
  { open: "<|channel>thought", close: "<channel|>" },
  { open: "<|channel|>analysis<|message|>", close: "<|channel|>final<|message|>" },
  { open: "<thinking>", close: "</thinking>", askedFor: true },
  { open: "<thought>", close: "</thought>", askedFor: true },
  { open: "<reasoning>", close: "</reasoning>", askedFor: true },
];

export interface SplitText {
  text: string;
  reasoning?: string;
  /** The text ends within the reasoning, so the answer never came. */
  unclosed?: boolean;
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

const isOdd = (text: string, mark: string): boolean => text.split(mark).length % 2 === 0;

/** Whether the tag at this place is quoted: a fence, or a backtick on its line, opens before it and closes after. */
function isInCode(text: string, at: number): boolean {
  const [before, after] = [text.slice(0, at), text.slice(at)];
  const [start, rest] = [before.slice(before.lastIndexOf("\n") + 1), after.split("\n", 1).join()];
  const isInline = isOdd(start.replaceAll("```", ""), "`") && rest.includes("`");
  return isInline || (isOdd(before, "```") && isOdd(after, "```"));
}

function firstBlock(text: string, { open, close, askedFor }: Delimiters): SplitText | undefined {
  const [start, end] = [text.indexOf(open), text.indexOf(close)];
  // Some chat templates write the opening tag into the prompt, so that only the closing one comes.
  if (end >= 0 && (start < 0 || start > end)) {
    if (askedFor || isInCode(text, end) || isJson(text)) return undefined;
    return { text: text.slice(end + close.length).trimStart(), reasoning: text.slice(0, end) };
  }
  if (start < 0) return undefined;
  const before = text.slice(0, start);
  const leads = before.trim() === "";
  if (end < 0)
    return leads ? { text: "", reasoning: text.slice(start + open.length), unclosed: true } : undefined;
  if (!leads && (askedFor || !/\n[ \t]*$/.test(before) || isInCode(text, start))) return undefined;
  return {
    text: (leads ? "" : before) + text.slice(end + close.length).trimStart(),
    reasoning: text.slice(start + open.length, end),
  };
}

/**
 * Takes the reasoning out of a model's text. A tag that an answer only mentions, in a sentence, in code or
 * in JSON, stays. `prompt` gives what the model was sent, and is called only if that matters.
 */
export function splitReasoning(text: string, prompt: () => string = () => ""): SplitText {
  for (const delimiters of DELIMITERS) {
    const block = firstBlock(text, delimiters);
    if (!block || (delimiters.askedFor && prompt().includes(delimiters.open))) continue;
    const rest = splitReasoning(block.text, prompt);
    const reasoning = [block.reasoning?.trim(), rest.reasoning].filter(Boolean).join("\n\n");
    return { text: rest.text, reasoning: reasoning || undefined, unclosed: block.unclosed ?? rest.unclosed };
  }
  return { text };
}

/** From the start of a streamed text: whether it opens with reasoning. Undefined while that is too soon to say. */
export function opensWithReasoning(start: string): boolean | undefined {
  const text = start.trimStart();
  const tags = DELIMITERS.flatMap(({ open, close }) => [open, close]);
  if (tags.some((tag) => text.startsWith(tag))) return true;
  return tags.some((tag) => tag.startsWith(text)) ? undefined : false;
}
