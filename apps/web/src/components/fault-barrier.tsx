import { Component, type ReactNode } from 'react';
import { messageOf } from '../wording.js';

interface Props {
  readonly title: string;
  /** What the children are made from. When it changes, they are tried again. */
  readonly input: unknown;
  /** What the user can do about a fault. */
  readonly remedy: ReactNode;
  readonly children: ReactNode;
}

interface State {
  readonly input?: unknown;
  readonly message?: string;
}

/** Keeps a fault in one part, or in an encoding that it calls, from blanking all around it. */
export class FaultBarrier extends Component<Props, State> {
  override state: State = {};

  static getDerivedStateFromProps({ input }: Props, state: State): State {
    return input === state.input ? state : { input, message: undefined };
  }

  static getDerivedStateFromError(error: unknown): State {
    return { message: messageOf(error) };
  }

  override render(): ReactNode {
    const { title, remedy, children } = this.props;
    if (this.state.message === undefined) return children;
    return (
      <section className="card empty" role="alert">
        <h2>{title}</h2>
        <p>{this.state.message}</p>
        {remedy}
      </section>
    );
  }
}
