"""Decomposes a batch of presentations on a local Dask cluster.

Usage: python dask_batch.py FILE...
"""

import sys

from distributed import Client, LocalCluster

import indecomp


def main(paths: list[str]) -> None:
    modules = [indecomp.read(path) for path in paths]
    # Only this machine can reach the cluster, and it serves no dashboard.
    loopback = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs=loopback,
            worker_dashboard_address=None,
        ) as cluster,
        Client(cluster) as client,
    ):
        # The workers already fill the cores, so each call keeps to one thread.
        futures = client.map(indecomp.decompose, modules, threads=1, time_limit=60, pure=False)
        for path, future in zip(paths, futures, strict=True):
            print(path, future.result())


if __name__ == "__main__":
    main(sys.argv[1:])
