"""Calls below a roomy function map no memory, at whatever depth they are made."""

import resource

from proofs_check.runner.frames import roomy


def faults_of_a_loop(depth):
    if depth:
        return faults_of_a_loop(depth - 1)
    before = resource.getrusage(resource.RUSAGE_SELF).ru_minflt
    for _ in range(2000):
        descend(5)
    return resource.getrusage(resource.RUSAGE_SELF).ru_minflt - before


def descend(depth):
    return depth and descend(depth - 1)


def test_no_depth_costs_a_page_for_each_call():
    @roomy
    def worst():
        return max(faults_of_a_loop(depth) for depth in range(400))

    assert worst() < 1000
