! Calls a UMAT as Abaqus does, at each total strain of the standard input. It prints the
! stress, the damage, the plastic strain, and how far the tangent is from a difference.
program caller
    implicit none
    double precision :: strain(3) = 0, state(8) = 0, next(3), stress(3), tangent(3, 3)
    double precision :: nudged(3), moved(3), other(8), unused(3, 3), worst
    integer :: status, j

    do
        read (*, *, iostat=status) next
        if (status /= 0) exit
        other = state
        call step(next, other, stress, tangent)
        worst = 0
        do j = 1, 3
            nudged = next
            nudged(j) = nudged(j) + 1d-8
            other = state
            call step(nudged, other, moved, unused)
            worst = max(worst, maxval(abs((moved - stress)/1d-8 - tangent(:, j))))
        end do
        call step(next, state, stress, tangent)
        strain = next
        write (*, '(6(es20.11))') stress, state(1:2), worst/maxval(abs(tangent))
    end do

contains
    subroutine step(to, statev, sigma, ddsdde)
        double precision :: to(3), statev(8), sigma(3), ddsdde(3, 3), x = 0, v(3) = 0, m(3, 3) = 0
        character(80) :: name = 'DIMI'
        integer :: jstep(4) = 1
        call umat(sigma, statev, ddsdde, x, x, x, x, v, v, x, strain, to - strain, v, x, x, x, v, v, &
                  name, 2, 1, 3, 8, v, 0, v, m, x, x, m, m, 1, 1, 1, 1, jstep, 1)
    end subroutine
end program

subroutine xit
    stop 1
end subroutine
