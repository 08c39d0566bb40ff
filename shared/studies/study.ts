export interface Figure {
  readonly figure: string;
  /** As the publication gives it; null where it gives none. */
  readonly published: number | string | null;
  readonly reproduced: number;
}

export interface StudyResult {
  readonly figures: readonly Figure[];
  /** SVG documents, by file name. */
  readonly plots: Readonly<Record<string, string>>;
  /** How to read the figures, as sentences. */
  readonly notes: readonly string[];
}

export interface StudyContext {
  /** The folder given as `--data`; null when there is none. */
  readonly dataFolder: string | null;
  progress(message: string): void;
}

export type Study = (context: StudyContext) => Promise<StudyResult>;
