"""A stand-in for the lower bound, for the tests that are not about proofs."""

from snailpy.stability.bounds.results import Proof


class TakenOnTrust:
    """It says that F is all but that of the worst mechanism, and solves nothing."""

    trouble, work, mesh = "", 0, ()

    def __init__(self, worst):
        self.fs = self.likely = self.ceiling = (1 - 1e-9) / worst.m if worst else 100.0
        self.best = Proof(fs=self.fs)

    def reach(self, *_):
        pass
