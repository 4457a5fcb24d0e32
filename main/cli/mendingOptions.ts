import { Option } from 'commander';

export const noRepairOption = (): Option =>
  new Option('--no-repair', 'refuse a mesh with holes, fins, pinches, crossings or specks instead of repairing it');

export const wrapOption = (): Option =>
  new Option('--wrap', 'take a new closed surface round a scan that is beyond repair').conflicts('repair');
