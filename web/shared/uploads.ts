/** Files go up as they are chosen, so that the form which names them is quick to send again. */
import { useEffect, useRef, useState } from 'react';
import type { StoredFile } from '../../protos/generated/platform.ts';
import type { UploadOptions } from './api.ts';
import { faultOf, type FileFault } from './files.ts';

export interface Transfer {
  id: number;
  name: string;
  /** From 0 to 1. */
  share: number;
  cancel(): void;
}

export interface Uploads {
  underWay: Transfer[];
  /** Why files of the latest choice were not attached. */
  refusals: string[];
  add(chosen: File[]): void;
}

interface UploadRules {
  /** How many files the form holds already. */
  attached: number;
  maxMegabytes: number;
  send(file: File, options: UploadOptions): Promise<StoredFile>;
  onStored(file: StoredFile): void;
  explain(fault: FileFault): string;
}

let lastId = 0;

export function useUploads(rules: UploadRules): Uploads {
  const [underWay, setUnderWay] = useState<Transfer[]>([]);
  const [refusals, setRefusals] = useState<string[]>([]);
  const controllers = useRef(new Set<AbortController>());

  useEffect(() => {
    const running = controllers.current;
    return () => running.forEach((controller) => controller.abort());
  }, []);

  function refuse({ name }: File, reason: string): void {
    setRefusals((earlier) => [...earlier, `${name}: ${reason}`]);
  }

  async function start(file: File): Promise<void> {
    const id = ++lastId;
    const controller = new AbortController();
    const cancel = (): void => controller.abort();
    const onProgress = (share: number): void =>
      setUnderWay((all) => all.map((each) => (each.id === id ? { ...each, share } : each)));

    controllers.current.add(controller);
    setUnderWay((all) => [...all, { id, name: file.name, share: 0, cancel }]);
    try {
      rules.onStored(await rules.send(file, { onProgress, signal: controller.signal }));
    } catch (error) {
      if (!controller.signal.aborted) refuse(file, (error as Error).message);
    } finally {
      controllers.current.delete(controller);
      setUnderWay((all) => all.filter((each) => each.id !== id));
    }
  }

  function add(chosen: File[]): void {
    setRefusals([]);
    for (const file of chosen) {
      const fault = faultOf(file, rules.maxMegabytes, rules.attached + controllers.current.size);
      if (fault) refuse(file, rules.explain(fault));
      else void start(file);
    }
  }

  return { underWay, refusals, add };
}
