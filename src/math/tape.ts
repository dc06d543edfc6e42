import { Random } from './random.js';

/** The random numbers that one part of a trial has taken. Playing them again makes that part again. */
export interface Recording {
  readonly uniforms: number[];
  readonly normals: number[];
}

export function blankRecording(): Recording {
  return { uniforms: [], normals: [] };
}

export function copyOf({ uniforms, normals }: Recording): Recording {
  return { uniforms: [...uniforms], normals: [...normals] };
}

/** Plays a recording, and lengthens it from `source` as needed. */
export class Tape extends Random {
  private uniforms: number[] = [];
  private normals: number[] = [];
  private uniformsPlayed = 0;
  private normalsPlayed = 0;
  private source: Random = this;

  play(uniforms: number[], source: Random, normals: number[] = []): this {
    this.uniforms = uniforms;
    this.normals = normals;
    this.source = source;
    this.uniformsPlayed = this.normalsPlayed = 0;
    return this;
  }

  replay({ uniforms, normals }: Recording, source: Random): this {
    return this.play(uniforms, source, normals);
  }

  override uniform(): number {
    return (this.uniforms[this.uniformsPlayed++] ??= this.source.uniform());
  }

  override normal(): number {
    return (this.normals[this.normalsPlayed++] ??= this.source.normal());
  }

  override uint32(): number {
    return Math.floor(this.uniform() * 2 ** 32);
  }
}
