"""The step that lists improvements, and claims for each only what the checker has verified."""

from collections.abc import Callable
from functools import cache

from .._bounds.propagation import COLUMNS, Propagation
from .._bounds.tables import Tables
from .._certificates.certificate import Certificate
from .._certificates.receipts import Receipt, Receipts, write_receipts
from .._certificates.sources import Sources
from .._files import read_tsv, write_json, write_tsv
from .candidates import candidates
from .folder import Folder


def write_improvements(
    folder: Folder,
    sources: Sources,
    receipts: Receipts,
    verify: Callable[[Certificate], Receipt | None],
) -> None:
    """A bound that is too dear to verify is lowered by 1, and the codes are chosen anew.

    So the checker spends nothing on a weaker bound that another code gives too.
    """
    propagation = Propagation(Tables.from_rows(read_tsv(folder.bounds)).listed)
    offered = candidates(folder)
    codes = {name: candidate.code for name, candidate in offered.items()}

    @cache
    def claim(name: str, lower: int) -> tuple[Certificate, Receipt] | None:
        whole = sources.certificate(offered[name].file, name)
        if whole is None or ((known := receipts.find(whole)) and known.fault):
            return None  # the audit reports the fault, and the report shows it
        certificate = whole.claiming(lower)
        receipt = receipts.find(certificate) or verify(certificate)
        if receipt and receipt.fault:
            sources.reader.fail(whole.file, name, receipt.fault)
            sources.reader.refuse_failures()
        print(f"{certificate} {'' if receipt else 'not '}verified, of the engine's {whole.lower}")
        return (certificate, receipt) if receipt else None

    while True:
        rows = propagation.improvements(codes)
        names = dict.fromkeys(row.code for row in rows)
        weak = next((name for name in names if not claim(name, codes[name].distance)), None)
        if weak is None:
            break
        code = codes.pop(weak)  # it goes last, since of equal codes the first is taken
        codes[weak] = code._replace(distance=code.distance - 1)
    for place in (folder.certificates, folder.receipt(folder.certificates)):
        place.mkdir(parents=True, exist_ok=True)
    for certificate, receipt in filter(None, (claim(name, codes[name].distance) for name in names)):
        write_json(file := folder.certificate(certificate.name), certificate.record())
        write_receipts(folder.receipt(file), [(certificate, receipt)])
    write_tsv(
        folder.improvements, COLUMNS, (row._asdict() | {"steps": str(row.steps)} for row in rows)
    )
