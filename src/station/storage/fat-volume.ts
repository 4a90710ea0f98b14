// The fixed parts of a card with one FAT16 partition, which is all that the original BIOS reads.
import { BLOCK_SIZE } from '../../emulator/devices/memory-card/disk';
import { ENTRY_SIZE } from './fat-directory';

const FIRST_CLUSTER = 2;
/** With the largest clusters the card stays under 2 GiB, and so is addressed in bytes. */
export const CLUSTERS = 65_000;
/** Blocks in a cluster, for cards of about 128 MiB to 2 GiB. */
export const CLUSTER_SIZES: readonly number[] = [4, 8, 16, 32, 64];
const END_OF_CHAIN = 0xffff;

const PARTITION_START = 2048;
const TABLE_BLOCKS = 256;
const MIN_ROOT_BLOCKS = 32;
const MAX_ROOT_BLOCKS = 2047;
const FAT16_PARTITION = 6;
const FIXED_DISK = 0xf8;
const SIGNATURE = [0x55, 0xaa];

/** Places are numbers of blocks on the card. */
export class FatVolume {
  readonly tables = [PARTITION_START + 1, PARTITION_START + 1 + TABLE_BLOCKS];
  readonly root = PARTITION_START + 1 + 2 * TABLE_BLOCKS;
  readonly table = Buffer.alloc(TABLE_BLOCKS * BLOCK_SIZE);
  readonly blockCount: number;

  private readonly rootBlocks: number;
  private nextCluster = FIRST_CLUSTER;

  constructor(
    private readonly clusterBlocks: number,
    rootBytes: number,
  ) {
    this.rootBlocks = MIN_ROOT_BLOCKS + Math.ceil(rootBytes / BLOCK_SIZE);
    if (this.rootBlocks > MAX_ROOT_BLOCKS)
      throw new Error('too many names for the top folder of a card');
    this.blockCount = this.blockOf(FIRST_CLUSTER + CLUSTERS);
    this.table.set([FIXED_DISK, 0xff, 0xff, 0xff]);
  }

  blockOf(cluster: number): number {
    return this.root + this.rootBlocks + (cluster - FIRST_CLUSTER) * this.clusterBlocks;
  }

  /** Chains consecutive clusters, and returns the first. An empty file has cluster 0. */
  allocate(bytes: number): number {
    const first = this.nextCluster;
    this.nextCluster += Math.ceil(bytes / (this.clusterBlocks * BLOCK_SIZE));
    for (let next = first + 1; next <= this.nextCluster; next++)
      this.table.writeUInt16LE(next === this.nextCluster ? END_OF_CHAIN : next, 2 * (next - 1));
    return bytes ? first : 0;
  }

  /** The partition table and the boot sector, each with its place. */
  headers(): [block: number, bytes: Buffer][] {
    const blocks = this.blockCount - PARTITION_START;
    const partitions = Buffer.alloc(BLOCK_SIZE);
    partitions.set([0, 0xfe, 0xff, 0xff, FAT16_PARTITION, 0xfe, 0xff, 0xff], 446);
    partitions.writeUInt32LE(PARTITION_START, 454);
    partitions.writeUInt32LE(blocks, 458);
    partitions.set(SIGNATURE, 510);

    const boot = Buffer.alloc(BLOCK_SIZE);
    boot.write('\xeb\x3c\x90MISTDECK', 'latin1');
    boot.writeUInt16LE(BLOCK_SIZE, 11);
    boot.set([this.clusterBlocks, 1, 0, this.tables.length], 13);
    boot.writeUInt16LE((this.rootBlocks * BLOCK_SIZE) / ENTRY_SIZE, 17);
    boot[21] = FIXED_DISK;
    // The table's size, and a geometry of 32 sectors and 64 heads.
    [TABLE_BLOCKS, 32, 64].forEach((value, index) => boot.writeUInt16LE(value, 22 + 2 * index));
    boot.writeUInt32LE(PARTITION_START, 28);
    boot.writeUInt32LE(blocks, 32);
    boot.write('\x80\0\x29MDCKNO NAME    FAT16   ', 36, 'latin1');
    boot.set(SIGNATURE, 510);
    return [
      [0, partitions],
      [PARTITION_START, boot],
    ];
  }
}
