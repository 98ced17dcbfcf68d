package app

import gen.controller.BerthController
import gen.dto.Berth
import gen.dto.HoistFlag
import gen.dto.HoistLampsItem
import java.time.LocalDate
import java.util.concurrent.ConcurrentHashMap
import org.springframework.web.bind.annotation.RestController

@RestController
class Berths : BerthController {
    private val berths = ConcurrentHashMap<Int, Berth>()

    override fun replaceBerth(request: Berth?, berthId: Int?) = request?.also { berths[berthId!!] = it }

    override fun readBerth(berthId: Int?) = berths[berthId!!]

    override fun search(vesselName: String?, pageSize: Int?, `x-Pilot`: String?) =
        listOf(vesselName, pageSize, `x-Pilot`).toString()

    override fun hoist(height: Int, flag: HoistFlag, lamps: List<HoistLampsItem>, day: LocalDate) =
        listOf(height, flag, lamps, day).toString()
}
