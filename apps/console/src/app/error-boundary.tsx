import { Component, type ReactNode } from 'react';
import { type Failure, toFailure } from '../api/failure';
import { Page } from '../ui/layout';
import { Notice } from '../ui/states';

/** Keeps the menu on screen when a page cannot be drawn. React offers this only to classes. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { failure?: Failure }> {
  override state: { failure?: Failure } = {};

  static getDerivedStateFromError(error: unknown): { failure: Failure } {
    return { failure: toFailure(error) };
  }

  override render(): ReactNode {
    if (!this.state.failure) return this.props.children;
    return (
      <Page title="This page could not be shown">
        <Notice tone="bad">{this.state.failure.message}</Notice>
      </Page>
    );
  }
}
