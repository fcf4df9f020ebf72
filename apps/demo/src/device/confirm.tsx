import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

export interface Question {
  text: string;
  action: string;
  onConfirm: () => void;
}

export function Confirm({ question, onClose }: { question: Question; onClose: () => void }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-labelledby="question" onClose={onClose}>
      <p id="question">{question.text}</p>
      <form method="dialog" class="row">
        <button>Keep it</button>
        <button class="danger" onClick={question.onConfirm}>
          {question.action}
        </button>
      </form>
    </dialog>
  );
}
