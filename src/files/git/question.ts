import type { Journal, Question } from "../journal.ts";
import { git, OTHER_REPOSITORY } from "./process.ts";

/** What git prints, noted in the journal so that the cache can ask again. Exit code 1 means "none". Throws `GitError`. */
export function askGit(question: Omit<Question, "answer">, journal?: Journal): string {
  const { directory, args, input, inSubmodule } = question;
  const answer = git(directory, args, {
    input,
    accept: [1],
    env: inSubmodule ? OTHER_REPOSITORY : undefined,
  }).toString();
  journal?.questions.push({ ...question, answer });
  return answer;
}
