export interface Filters {
  suites?: string[];
  /** Only suites that import or read one of these files. */
  changed?: string[];
  models?: string[];
  prompts?: string[];
  variants?: string[];
  categories?: string[];
  splits?: string[];
  /** By id. */
  cases?: string[];
  /** Only cases that have one of these. */
  tags?: string[];
  limit?: number;
  /** From 1. */
  shard?: { index: number; of: number };
  trials?: number;
  /** Only the variants that each suite gates. */
  gatedOnly?: boolean;
}

export const narrowsCases = ({ categories, splits, cases, tags, limit }: Filters): boolean =>
  Boolean(categories?.length || splits?.length || cases?.length || tags?.length || limit);

export const narrowsVariants = ({ models, prompts, variants }: Filters): boolean =>
  Boolean(models?.length || prompts?.length || variants?.length);

export const allows = (wanted: string[] | undefined, name: string | undefined): boolean =>
  !wanted?.length || (name !== undefined && wanted.includes(name));
